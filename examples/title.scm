#!/usr/bin/env hashbang
#! SPDX-License-Identifier: MIT
#! dependencies: org.apache.commons:commons-text:1.15.0

(display (org.apache.commons.text.WordUtils:capitalize "hello, world!"))
(newline)
