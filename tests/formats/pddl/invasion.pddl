;; In the manner of the 2016 competition's armies: column first, and rows from the bottom.
;; Three pegs do not get to the top.
;;
;;   .
;;   .
;;   .
;;   o o o
(define (problem tower)
  (:domain pegsolitaire-invasion)
  (:objects pos-0-0 pos-1-0 pos-2-0 pos-0-1 pos-0-2 pos-0-3 - location)
  (:init
    (IN-LINE pos-0-0 pos-1-0 pos-2-0) (IN-LINE pos-2-0 pos-1-0 pos-0-0)
    (IN-LINE pos-0-0 pos-0-1 pos-0-2) (IN-LINE pos-0-2 pos-0-1 pos-0-0)
    (IN-LINE pos-0-1 pos-0-2 pos-0-3) (IN-LINE pos-0-3 pos-0-2 pos-0-1)
    (occupied pos-0-0) (occupied pos-1-0) (occupied pos-2-0)
    (free pos-0-1) (free pos-0-2) (free pos-0-3))
  (:goal (and (occupied pos-0-3))))
