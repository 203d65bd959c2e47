; Six questions. certified.ulp, beside this file, proves the five answers that are unsat.
(declare-const x Float32)
(declare-const y Float32)
(define-fun single ((r Real)) Float32 ((_ to_fp 8 24) RNE r))

; x (1 - x) is at most a quarter: by intervals and splits.
(push 1)
(assert (= y (fp.mul RNE x (fp.sub RNE (single 1.0) x))))
(set-info :status unsat)
(check-sat-assuming ((fp.gt y (single 0.2502))))
(set-info :status sat)
(check-sat-assuming ((fp.gt y (single 0.24))))
(pop 1)

; Two numbers cannot each exceed the other: by a linear combination.
(push 1)
(assert (fp.leq (single 0.0) x (single 1.0)))
(assert (fp.leq (single 0.125) y (single 0.875)))
(assert (fp.gt (fp.sub RNE x y) (single 0.001)))
(assert (fp.gt (fp.sub RNE y x) (single 0.002)))
(set-info :status unsat)
(check-sat)
(pop 1)

; A square ends in 00 or 01: bit by bit.
(declare-const n (_ BitVec 4))
(set-info :status unsat)
(check-sat-assuming ((bvugt (bvand (bvmul n n) #x3) #x1)))

; The square of a number from 1 to 2 is off by at most 2^-23: by rounding error.
(push 1)
(assert (fp.leq (single 1.0) x (single 2.0)))
(define-const off Real (- (fp.to_real (fp.mul RNE x x)) (* (fp.to_real x) (fp.to_real x))))
(set-info :status unsat)
(check-sat-assuming ((> off 0.00000012)))
(pop 1)

; Multiplying by at least 1 makes nothing smaller: by a lemma.
(assert (fp.geq y (single 1.0)))
(assert (fp.isPositive x))
(set-info :status unsat)
(check-sat-assuming ((fp.lt (fp.mul RNE x y) x)))
