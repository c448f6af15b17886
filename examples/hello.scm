#!/usr/bin/env hashbang
#! -*- mode: scheme; coding: utf-8 -*-
#! SPDX-FileCopyrightText: 2026 The Hashbang contributors
#! SPDX-License-Identifier: MIT
#! greeting: "Hello" world

(import (srfi 220))

(define (greet directive)
  #! A directive is whitespace, wherever it stands.
  (let ((datums (line-directive-datums directive)))
    (when (eq? (car datums) '|greeting:|)
      (format #t "~a, ~a!~%" (cadr datums) (caddr datums)))))

(for-each greet (this-file-line-directives))
