#! SPDX-FileCopyrightText: 2026 The Hashbang contributors
#! SPDX-License-Identifier: MIT

;;; A stack trace names the place that a line: directive gave.

(define (place) ::java.lang.StackTraceElement
#! line: 40 "page.scm.in"
  (((java.lang.Throwable):getStackTrace) 0))

(let ((frame (place)))
  (format #t "~a:~a~%" (frame:getFileName) (frame:getLineNumber)))
