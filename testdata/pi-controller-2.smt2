; A PI controller reads an input between 18 and 22 and steers toward 20.
; Can its output leave [-3, 3] within two steps? It cannot.
(set-logic QF_FP)
(set-info :status unsat)

(define-const target Float64 ((_ to_fp 11 53) RNE 20.0))
(define-const Kp Float64 ((_ to_fp 11 53) RNE 1.0))
(define-const Ki Float64 ((_ to_fp 11 53) RNE 0.25))
(define-fun in-range ((in Float64)) Bool
  (fp.leq ((_ to_fp 11 53) RNE 18.0) in ((_ to_fp 11 53) RNE 22.0)))
(define-fun too-large ((out Float64)) Bool
  (fp.gt (fp.abs out) ((_ to_fp 11 53) RNE 3.0)))
(define-fun output ((error Float64) (integral Float64)) Float64
  (fp.add RNE (fp.mul RNE Kp error) (fp.mul RNE Ki integral)))
(define-const integral0 Float64 (_ +zero 11 53))

(declare-const in1 Float64)
(declare-const out1 Float64)
(define-const error1 Float64 (fp.sub RNE target in1))
(define-const integral1 Float64 (fp.add RNE integral0 error1))
(assert (in-range in1))
(assert (= out1 (output error1 integral1)))

(declare-const in2 Float64)
(declare-const out2 Float64)
(define-const error2 Float64 (fp.sub RNE target in2))
(define-const integral2 Float64 (fp.add RNE integral1 error2))
(assert (in-range in2))
(assert (= out2 (output error2 integral2)))

(assert (or (too-large out1) (too-large out2)))
(check-sat)
