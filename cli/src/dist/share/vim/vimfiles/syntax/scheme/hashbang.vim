" SPDX-FileCopyrightText: 2026 The Hashbang contributors
" SPDX-License-Identifier: MIT

" Adds line directives, frontmatter and code literals to Vim's syntax for Scheme.

let s:cpo = &cpo
set cpo&vim

" Of two items that start at one place the later wins, so Vim's own must be defined first.
if !exists('b:current_syntax')
  runtime! syntax/scheme.vim
endif

" The matchparen and matchit plugins skip the groups that have Comment or String in their names.
function! s:Define(kind, group, patterns) abort
  execute 'syntax' a:kind a:group a:patterns 'containedin=schemeImport,schemeImportForm'
endfunction

call s:Define('match', 'hashbangDirectiveComment', '~' . g:hashbang#pattern#directive . '~')
call s:Define('match', 'hashbangDirectiveComment', '~' . g:hashbang#pattern#shebang . '~')
call s:Define('match', 'hashbangGuileComment', '~' . g:hashbang#pattern#guile . '~')
call s:Define('region', 'hashbangLiteralString',
      \ call('printf', ['start=~%s~ end=~%s~'] + g:hashbang#pattern#literal))
call s:Define('region', 'hashbangFrontmatterComment',
      \ call('printf', ['start=~%s~ end=~%s~'] + g:hashbang#pattern#frontmatter))

highlight default link hashbangDirectiveComment PreProc
highlight default link hashbangGuileComment Comment
highlight default link hashbangLiteralString String
highlight default link hashbangFrontmatterComment SpecialComment

unlet! b:hashbang_syntax_extended
call hashbang#syntax#Update()

let &cpo = s:cpo
unlet s:cpo
