; Floating-point addition is not associative, even on numbers between 1 and 2.
(set-logic QF_FP)
(set-info :status sat)
(declare-const x Float32)
(declare-const y Float32)
(declare-const z Float32)
(define-fun moderate ((v Float32)) Bool
  (fp.leq ((_ to_fp 8 24) RNE 1.0) v ((_ to_fp 8 24) RNE 2.0)))
(define-const left Float32 (fp.add RNE (fp.add RNE x y) z))
(define-const right Float32 (fp.add RNE x (fp.add RNE y z)))
(assert (and (moderate x) (moderate y) (moderate z)))
(assert (distinct left right))
(check-sat)
(get-value (x y z left right))
