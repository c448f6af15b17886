#! SPDX-FileCopyrightText: 2026 The Hashbang contributors
#! SPDX-License-Identifier: MIT

(import (scheme base) (scheme process-context) (srfi 64) (acme text))

(test-begin "text")
(test-equal "HELLO!" (shout "hello"))
(test-equal "!" (shout ""))

;; SRFI 64 only reports failures. The exit status is what fails the build.
(define failures
  (+ (test-runner-fail-count (test-runner-current))
     (test-runner-xpass-count (test-runner-current))))
(test-end "text")
(exit (= failures 0))
