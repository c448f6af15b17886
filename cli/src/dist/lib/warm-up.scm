#!/usr/bin/env hashbang
#! -*- mode: scheme; coding: utf-8 -*- vim: set ft=scheme :
#! SPDX-FileCopyrightText: © 2026 The Hashbang contributors
#! SPDX-License-Identifier: MIT
#! java: 17
#! import-path: "."
#! purpose: "the launcher archives the classes that this script loads" (1 2.5 #t)

;; Copyright 2026 The Hashbang contributors
;;
;; This file is under the MIT license. It says so in prose too, for a scan to load its matcher.
;;
;; Permission is hereby granted, free of charge, to any person obtaining a copy of this software and
;; associated documentation files (the "Software"), to deal in the Software without restriction,
;; including without limitation the rights to use, copy, modify, merge, publish, distribute,
;; sublicense, and/or sell copies of the Software, and to permit persons to whom the Software is
;; furnished to do so, subject to the following conditions:
;;
;; The above copyright notice and this permission notice shall be included in all copies or
;; substantial portions of the Software.

(import (scheme base) (scheme write) (srfi 1) (srfi 220))

(define-record-type point (make-point x y) point? (x point-x) (y point-y set-point-y!))

(define-syntax twice
  (syntax-rules () ((_ form) (begin form form))))

(define (describe value)
  (cond ((point? value) (number->string (+ (point-x value) (* 1.5 (point-y value)))))
        ((string? value) (string-append value "!"))
        (else (case value ((a) "a") (else (format #f "~a" value))))))

(let loop ((values (list (make-point 1 2) "text" 'a #\b (vector 1 2))))
  (unless (null? values)
    (twice (display (describe (car values))))
    (loop (cdr values))))

(do ((i 0 (+ i 1))) ((= i 2))
  (guard (problem (#t (newline)))
    (for-each write (map (lambda (x) `(,x ,(- x i))) (iota 3)))
    (error "done" (read (open-input-string "(a b)")))))

(write (length (this-file-line-directives)))
(display ((java.lang.StringBuilder "Java"):toString))
(exit 0)
