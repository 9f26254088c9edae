;; In the manner of the 2008 and 2011 competitions: row first, with the moves counted.
;;
;;   o o . .
;;       o
;;       .
(define (problem hook)
  (:domain pegsolitaire-sequential)
  (:objects
    pos-0-0 - location pos-0-1 - location pos-0-2 - location pos-0-3 - location
    pos-1-2 pos-2-2 - location)
  (:init
    (= (total-cost) 0)
    (move-ended)
    (IN-LINE pos-0-0 pos-0-1 pos-0-2) (IN-LINE pos-0-2 pos-0-1 pos-0-0)
    (IN-LINE pos-0-1 pos-0-2 pos-0-3) (IN-LINE pos-0-3 pos-0-2 pos-0-1)
    (IN-LINE pos-0-2 pos-1-2 pos-2-2) (IN-LINE pos-2-2 pos-1-2 pos-0-2)
    (occupied pos-0-0) (occupied pos-0-1) (occupied pos-1-2)
    (free pos-0-2) (free pos-0-3) (free pos-2-2))
  (:goal (and
    (occupied pos-2-2)
    (free pos-0-0) (free pos-0-1) (free pos-0-2) (free pos-0-3) (free pos-1-2)))
  (:metric minimize (total-cost)))
