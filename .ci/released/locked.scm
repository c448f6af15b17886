#! SPDX-FileCopyrightText: 2026 The Hashbang contributors
#! SPDX-License-Identifier: MIT
#! dependencies: "test:ranged:[1,2)" test:managed
#! boms: test:bom:1
#! exclusions: test:excluded

;;; Shows which jars it has, in order. The check adds the repositories: line.

(define ids ::java.util.Enumeration
  (((java.lang.Thread:currentThread):getContextClassLoader):getResources "id.txt"))

(do () ((not (ids:hasMoreElements)))
  (display (java.lang.String (((as java.net.URL (ids:nextElement)):openStream):readAllBytes))))
