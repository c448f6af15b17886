#! SPDX-FileCopyrightText: 2026 The Hashbang contributors
#! SPDX-License-Identifier: MIT

;;; A compiled program that uses the compiled libraries.

(import (tracing) (settings))

#! traced square
(define (square x) (* x x))

#! repeated 2
(square 3)

(write (settings))
(newline)
