" SPDX-FileCopyrightText: 2026 The Hashbang contributors
" SPDX-License-Identifier: MIT

" A "%" that counts only the brackets in code.

" The keys for "%". With a count, or away from the brackets of code, it is Vim's own.
function! hashbang#match#Keys(prefix) abort
  let on_other_bracket = getline('.')[col('.') - 1] =~# '[][(){}]' && s:IsHidden()
  if v:count || on_other_bracket || s:Bracket() < 0
    return '%'
  endif
  return a:prefix . "\<Cmd>call hashbang#match#Jump()\<CR>"
endfunction

function! s:Bracket() abort
  return match(hashbang#code#Line(line('.')), '[][()]', col('.') - 1)
endfunction

function! s:IsHidden() abort
  return hashbang#code#Line(line('.'))[col('.') - 1] !~# '[][()]'
endfunction

function! hashbang#match#Jump() abort
  let view = winsaveview()
  call cursor(0, s:Bracket() + 1)
  let bracket = getline('.')[col('.') - 1]
  let [open, close] = bracket =~# '[()]' ? ['(', ')'] : ['\[', '\]']
  let partner = searchpairpos(open, '', close, bracket =~# '[[(]' ? 'nW' : 'bnW', 's:IsHidden()')
  call winrestview(view)
  if partner[0] > 0
    normal! m'
    call cursor(partner)
    if &foldopen =~# 'percent\|all'
      normal! zv
    endif
  endif
endfunction
