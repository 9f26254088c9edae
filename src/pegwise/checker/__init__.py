"""All that `verify` trusts. It imports the core, the standard library and, to search, NumPy.

Read in this order:

1. In the core, the rules: `Board.jumps`, `replay`, `classes`, and of a goal `met_by`, `_fault`,
   `relaxed` and `least_worth`.
2. `results`: a solution is replayed, and a result's fields are held against each other.
   `catalogs` does so for each problem of a catalog.
3. `certificates`: a check for each kind of proof, in whole numbers. The rule of three, the lattice
   and pagoda functions need nothing more, and `marks` has those for marked pegs.
4. `system`, `equations` and `landscape`: the rows that every real game satisfies, which a tree of
   Farkas vectors must contradict. A wrong row here would let a false proof pass.
5. `armies/`, for `verify_army` alone: `desert`, `results`, `certificates`, then what they import.

Exhaustion, being optimal and a lower bound have no certificate. For those `verify` searches again,
and so trusts the engine too, unless it is asked to use the search in `independent/`.
"""
