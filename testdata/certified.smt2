; Four questions. certified.ulp, beside this file, proves the three answers that are unsat.
(set-logic QF_BVFP)
(declare-const x Float32)
(declare-const y Float32)
(define-fun single ((r Real)) Float32 ((_ to_fp 8 24) RNE r))
(assert (fp.leq (single 0.0) x (single 1.0)))

; x (1 - x) is at most a quarter: by intervals, and linear forms.
(push 1)
(assert (= y (fp.mul RNE x (fp.sub RNE (single 1.0) x))))
(set-info :status unsat)
(check-sat-assuming ((fp.gt y (single 0.26))))
(set-info :status sat)
(check-sat-assuming ((fp.gt y (single 0.24))))
(pop 1)

; Two numbers cannot lie far apart in both directions: by a linear combination.
(push 1)
(assert (fp.leq (single 0.125) y (single 0.875)))
(assert (fp.gt (fp.sub RNE x y) (single 0.001)))
(assert (fp.gt (fp.sub RNE y x) (single 0.002)))
(set-info :status unsat)
(check-sat)
(pop 1)

; A square ends in 00 or 01: bit by bit.
(declare-const n (_ BitVec 4))
(assert (bvugt (bvand (bvmul n n) #x3) #x1))
(set-info :status unsat)
(check-sat)
