#! SPDX-FileCopyrightText: 2026 The Hashbang contributors
#! SPDX-License-Identifier: MIT

(define-library (tagging)
  (export tagged)
  (import (scheme base) (srfi 220))
  (begin
    (define (tag-with tag value) (list tag value))
    (define-directive-syntax tagged
      (syntax-rules (define)
        ((_ (tag) (define (name argument ...) body ...))
         (define (name argument ...) (tag-with 'tag (begin body ...))))
        ((_ (tag) expression) (tag-with 'tag expression))))))
