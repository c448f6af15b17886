" SPDX-FileCopyrightText: 2026 The Hashbang contributors
" SPDX-License-Identifier: MIT

" A script that Hashbang runs is Scheme, whether it is named by a path or through env.
function! s:Detect() abort
  let option = '-\S*|-\a*[uC]\s+\S+|\S+\=\S*'
  let env = '%(\S*/)?env\s+%(%(' . option . ')\s+)*%(-\a*S|--split-string\=)?'
  if getline(1) =~# '\v^#!\s*%(' . env . ')?%(\S*/)?hashbang%(\s|$)'
    setfiletype scheme
  endif
endfunction

autocmd BufNewFile,BufRead,StdinReadPost * call s:Detect()
