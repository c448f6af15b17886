#! SPDX-FileCopyrightText: 2026 The Hashbang contributors
#! SPDX-License-Identifier: MIT

;;; A directive's value, between Java's fields and Scheme's alist.

(define (->alist value ::DirectiveValue) ::list
  (if (SchemeValue? value)
      (->SchemeValue value):alist
      (map (lambda (field ::Field)
             (cons (string->symbol (field:name)) (->scheme (field:value))))
           (value:fields))))

(define (->scheme value) ::object
  (cond ((eq? value #!null) #f)
        ((java.lang.String? value) (gnu.lists.IString:valueOf value))
        ((or (java.lang.Integer? value) (java.lang.Long? value))
         (gnu.math.IntNum:asIntNumOrNull value))
        ((java.util.List? value) (map ->scheme (->java.util.List value)))
        (else value)))

;; The handler of a kind that is defined in Scheme.
(define-class SchemeKind (DirectiveHandler)
  (name ::java.lang.String)
  (recogniser ::procedure)
  ((*init* kind ::java.lang.String recognise ::procedure)
   (set! name kind)
   (set! recogniser recognise))
  ((recognise directive source) ::java.util.Optional
   (let ((result (recogniser directive)))
     (cond ((eq? result #f) (java.util.Optional:empty))
           ((named-pairs? result) (java.util.Optional:of (SchemeValue name result)))
           (else (complain "it must give #f or an alist with symbols for keys, not ~s" result))))))

(define-private (named-pairs? object) ::boolean
  (and (list? object)
       (let next ((rest object))
         (or (null? rest)
             (and (pair? (car rest))
                  (or (symbol? (caar rest)) (string? (caar rest)))
                  (next (cdr rest)))))))

;; Scheme gets the very alist back. Java and JSON get plain data.
(define-class SchemeValue (DirectiveValue)
  (name ::java.lang.String)
  (alist ::list)
  ((*init* kind ::java.lang.String pairs ::list)
   (set! name kind)
   (set! alist pairs))
  ((kind) ::java.lang.String name)
  ((fields) ::java.util.List
   (map (lambda (pair) (Field (->plain (car pair)) (->plain (cdr pair)))) alist)))

(define-private (->plain value) ::object
  (cond ((or (eq? value #!null) (boolean? value)) value)
        ((symbol? value) ((symbol->string value):toString))
        ((or (string? value) (char? value)) ((format #f "~a" value):toString))
        ((exact-integer? value)
         (let ((big ::java.math.BigInteger ((->gnu.math.IntNum value):asBigInteger)))
           (if (< (big:bitLength) 32) (java.lang.Integer:valueOf (big:intValue)) big)))
        ((and (real? value) (inexact? value) (finite? value))
         (java.lang.Double:valueOf (->double value)))
        ((or (list? value) (vector? value)) (map ->plain value))
        (else ((format #f "~s" value):toString))))
