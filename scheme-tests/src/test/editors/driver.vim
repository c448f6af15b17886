" What VimIT asks of Vim.
" SPDX-FileCopyrightText: 2026 The Hashbang contributors
" SPDX-License-Identifier: MIT

set encoding=utf-8 nomodeline noswapfile report=99999
filetype plugin indent on
syntax on

" Edits each file in the folder "in", and saves the lines that {action} gives in "out".
function! EachFile(action) abort
  for name in readdir('in')
    execute 'silent edit' fnameescape('in/' . name)
    call writefile(eval(a:action), 'out/' . name)
    bwipeout!
  endfor
endfunction

" Replaces each character with what {Describe} says of its syntax group.
function! Draw(lnum, Describe) abort
  let line = getline(a:lnum)
  return join(map(range(strchars(line)),
        \ {i -> a:Describe(synIDattr(synID(a:lnum, byteidxcomp(line, i) + 1, 1), 'name'))}), '')
endfunction

function! Letter(group) abort
  return a:group =~# '^hashbang\(Directive\|Frontmatter\)' ? 'd'
        \ : a:group =~# '^hashbangLiteral' ? 'l' : '.'
endfunction

" The last line first, as after a jump.
function! Picture() abort
  return reverse(map(range(line('$'), 1, -1), {_, lnum -> Draw(lnum, function('Letter'))}))
endfunction

" Replaces {old} with {new} in a line of a highlighted buffer.
function! AfterChange(lnum, old, new) abort
  call Picture()
  call setline(a:lnum, substitute(getline(a:lnum), '\V' . a:old, a:new, ''))
  redraw
  return Picture()
endfunction

function! Looks() abort
  return map(range(1, line('$')), {_, lnum -> Draw(lnum, {group -> group . ' '})})
endfunction

function! Type(keys) abort
  call cursor(1, 1)
  execute 'silent normal' a:keys
  return getline(1, '$')
endfunction

function! Reindent(tabs) abort
  let &l:expandtab = !a:tabs
  silent normal! gg=G
  return getline(1, '$')
endfunction

" The line and column of the parenthesis that closes the first in column 0.
function! Partner() abort
  call cursor(1, 1)
  let open = searchpos('^(', 'c')
  normal %
  let close = line('.') . ':' . col('.')
  normal %
  return [[line('.'), col('.')] == open ? close : 'the way back ends in line ' . line('.')]
endfunction
