#! SPDX-FileCopyrightText: 2026 The Hashbang contributors
#! SPDX-License-Identifier: MIT

;;; Under plain java, only enable-line-directives lets this program read a directive.

(import (srfi 220))
(enable-line-directives)

(write (read (open-input-string "(a #! a note\n b)")))
(newline)
