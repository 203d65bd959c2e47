; A real between 1 and 2 is never further than 2^-24 from the nearest Float32.
(set-logic QF_FPLRA)
(set-info :status unsat)
(declare-const r Real)
(define-fun stored () Real (fp.to_real ((_ to_fp 8 24) RNE r)))
(assert (<= 1.0 r 2.0))
(assert (> (abs (- stored r)) (/ 1.0 16777216.0)))
(check-sat)
