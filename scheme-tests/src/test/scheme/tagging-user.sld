#! SPDX-FileCopyrightText: 2026 The Hashbang contributors
#! SPDX-License-Identifier: MIT

(define-library (tagging-user)
  (export in-library)
  (import (scheme base) (prefix (tagging) my-))
  #! A note among the clauses.
  (begin
    #! my-tagged outer
    (define (in-library x)
      (let (#! A note among the bindings.
            (y x))
        #! my-tagged inner
        y))))
