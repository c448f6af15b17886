#! SPDX-FileCopyrightText: 2026 The Hashbang contributors
#! SPDX-License-Identifier: MIT
#! import-path: "."

(import (srfi 64) (srfi 220) (report))
(report-each-result!)
(import (rename (tagging) (tagged marked)) (tagging-user))

(define (tag-with . arguments) (error "this is not the library's tag-with"))
(define-directive-syntax quoted (syntax-rules () ((_ arguments form) '(arguments form))))
(define-directive-syntax Copyright (syntax-rules () ((_ arguments form) 'expanded)))

#! marked top
;; A comment may come between.
(define (at-top-level) 1)

(define-syntax from-template
  (syntax-rules ()
    ((_ x) (list #! marked template
                 x))))

(test-begin "directive macros")

(test-equal "follow import and renaming, hygienically" '(top 1) (at-top-level))
(test-equal "work in a library that imports them" '(outer (inner 1)) (in-library 1))
(test-equal "work in a template" '((template 1)) (from-template 1))
(test-equal "get the datums and the form" '((a "b" 3) (f x))
  #! quoted a "b" 3
  #| comments |# #;between
  (f x))
(test-equal "stack, innermost last" '(() (marked (a) 1))
  #! quoted
  #! a note between
  #! marked a
  1)
(test-equal "can be defined in a body, with any transformer" '(2 1)
  (list (let ()
          (define-directive-syntax doubled
            (lambda (form) (syntax-case form () ((_ () e) #'(* 2 e)))))
          #! doubled
          1)
        #! doubled
        1))
(test-equal "can be shadowed" 5
  (let ((marked 5))
    #! marked a
    marked))
(test-equal "are whitespace in quoted data" '((a b) #(a b) (a b (c 1)))
  (list '(a #! marked x
          b)
        #(a #! marked x
          b)
        `(a #! marked x
          b ,(begin #! marked c
                    1))))
(test-equal "an ordinary macro is never expanded" 1
  #! when a
  1)
(test-equal "a handler wins a clash" 1
  #! Copyright 2020 Ann Example
  1)
(test-equal "read ignores them" 1 (read (open-input-string "#! marked a\n1")))

(test-end "directive macros")
