#! SPDX-FileCopyrightText: 2026 The Hashbang contributors
#! SPDX-License-Identifier: MIT

;;; Stays source, so today's reader must know the directive macros that the release compiled.

(import (tracing) (prefix (settings) my-))

#! traced double
(define (double x) (* 2 x))

#! my-repeated 2
#! traced outer
(double 21)

#! repeated is not bound here, so this is a note
(write (my-settings))
(newline)
