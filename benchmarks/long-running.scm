#! SPDX-FileCopyrightText: 2026 The Hashbang contributors
#! SPDX-License-Identifier: MIT

;;; A few seconds of calls, arithmetic and allocation.

(define (fibonacci n)
  (if (< n 2) n (+ (fibonacci (- n 1)) (fibonacci (- n 2)))))

(define (tree depth)
  (if (= depth 0) '() (cons (tree (- depth 1)) (tree (- depth 1)))))

(define (size tree)
  (if (null? tree) 1 (+ (size (car tree)) (size (cdr tree)))))

(do ((round 0 (+ round 1))) ((= round 10))
  (display (+ (fibonacci 32) (size (tree 19)))))
