#!/usr/bin/env hashbang
#! SPDX-FileCopyrightText: 2026 The Hashbang contributors
#! SPDX-License-Identifier: MIT
#! dependencies: com.h2database:h2:2.3.232

;;; SQL with its own quotes and backslashes, and no escapes.

(define database ((org.h2.Driver):connect "jdbc:h2:mem:" (java.util.Properties)))

((database:createStatement):execute
 #!```sql
 CREATE TABLE users ("name" TEXT, home TEXT);
 INSERT INTO users VALUES ('ann', 'C:\Users\ann'), ('bob', '/home/bob');
 ```)

(define rows
  ((database:createStatement):executeQuery
   #!```sql
   SELECT "name", home
     FROM users
    WHERE home LIKE 'C:\%' ESCAPE ''
   ```))

(do () ((not (rows:next)))
  (format #t "~a lives in ~a~%" (rows:getString 1) (rows:getString 2)))
