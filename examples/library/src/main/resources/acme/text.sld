#! SPDX-FileCopyrightText: 2026 The Hashbang contributors
#! SPDX-License-Identifier: MIT

(define-library (acme text)
  (export shout)
  (import (scheme base) (scheme char))
  (begin
    (define (shout text)
      (string-append (string-upcase text) "!"))))
