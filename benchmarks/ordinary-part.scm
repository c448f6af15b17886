;; SPDX-License-Identifier: MIT
;; A script of ordinary size is twenty of these, each with a number for the @ in its names.
(define-record-type order@ (make-order@ customer amount) order@? (customer customer@) (amount amount@))
(define-syntax with-default@
  (syntax-rules () ((_ default value) (let ((result value)) (if result result default)))))
(define (largest@ orders)
  (let next ((orders orders) (best #f))
    (cond ((null? orders) best)
          ((and best (>= (amount@ best) (amount@ (car orders)))) (next (cdr orders) best))
          (else (next (cdr orders) (car orders))))))
(define (labels@ orders)
  (map (lambda (order) (case (amount@ order) ((0) "free") (else (customer@ order))))
       (remove (lambda (order) (negative? (amount@ order))) orders)))
(define orders@ (list (make-order@ "Ann" 0) (make-order@ "Bob" 12) (make-order@ "Cy" -3)))
(set! total (+ total (length (labels@ orders@)) (amount@ (with-default@ (car orders@) (largest@ orders@)))))
