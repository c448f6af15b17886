" SPDX-FileCopyrightText: 2026 The Hashbang contributors
" SPDX-License-Identifier: MIT

" Indents by the rules of Vim's 'lisp' option. Vim's own indenter can't be told what is not code.

let s:cpo = &cpo
set cpo&vim

function! hashbang#indent#Get() abort
  let code = hashbang#code#Get(v:lnum)
  let verbatim = code.verbatim[v:lnum]
  " Even to keep an indent, Vim writes it anew with its own mix of tabs and spaces.
  let &l:preserveindent = verbatim || b:hashbang_active.preserveindent
  if v:operator ==# '=' && mode() !~# '[iR]' && getline(v:lnum) =~# '\S'
    call s:SettleAfterOperator()
  endif
  return verbatim ? -1 : s:Amount(code, v:lnum)
endfunction

function! s:Amount(code, lnum) abort
  let depth = a:code.depths[a:lnum]
  let closers = 0
  let lnum = a:lnum - 1
  while depth > 0 && lnum > 0
    if a:code.depths[lnum] == depth && !a:code.verbatim[lnum] && getline(lnum) =~# '\S'
      return indent(lnum)
    endif
    let mask = a:code.masks[lnum]
    let brackets = substitute(mask, '[^][()]\+', '', 'g')
    for i in range(len(brackets) - 1, 0, -1)
      let closers += stridx(')]', brackets[i]) >= 0 ? 1 : -1
      if closers < 0
        let line = hashbang#code#Line(lnum)
        return s:FirstInList(lnum, line, match(line, '[][()]', 0, i + 1))
      endif
    endfor
    let lnum -= 1
  endwhile
  return 0
endfunction

" The indent of the first line in the list that opens at byte {open} of {line}, a mask.
function! s:FirstInList(lnum, line, open) abort
  let text = getline(a:lnum)
  let Column = {byte -> strdisplaywidth(strpart(text, 0, byte))}
  let word = matchstr(a:line, '^\S\+\ze ', a:open + 1)
  if word !=# '' && index(split(&lispwords, ','), word) >= 0
    return Column(a:open) + 2
  endif
  let first = match(a:line, '\S', a:open + 1)
  if first < 0
    return Column(a:open) + 1
  elseif a:line[first] =~# '["''#0-9]'
    return Column(first)
  endif
  let second = match(a:line, '\S', s:DatumEnd(a:line, first))
  return second >= 0 ? Column(second) : Column(a:open) + (a:line[first] =~# '[[(]' ? 1 : 2)
endfunction

function! s:DatumEnd(line, start) abort
  let depth = 0
  let i = a:start
  while i < len(a:line) && (depth != 0 || a:line[i] !~# '\s')
    let depth += (stridx('([', a:line[i]) >= 0) - (stridx(')]', a:line[i]) >= 0)
    let i += 1
  endwhile
  return i
endfunction

" "=" empties a line of only white space without asking 'indentexpr', and in a literal that white
" space is text. So the buffer's lines are remembered, and such lines are put back afterwards.
function! hashbang#indent#Settle() abort
  if get(get(b:, 'hashbang_before', {}), 'indented')
    call s:Restore(remove(b:, 'hashbang_before').lines)
  endif
  call s:Remember()
endfunction

function! s:Remember() abort
  let version_now = hashbang#code#Version()
  if !exists('b:hashbang_before') || b:hashbang_before.version != version_now
    let b:hashbang_before = {'version': version_now, 'lines': [''] + getline(1, '$'), 'indented': 0}
  endif
endfunction

function! s:SettleAfterOperator() abort
  call s:Remember()
  if !b:hashbang_before.indented
    let b:hashbang_before.indented = 1
    " The text is locked now, and TextChanged doesn't fire in a script. These keys run as soon as
    " the operator ends.
    call feedkeys("\<Cmd>call hashbang#indent#Settle()\<CR>", 'in')
  endif
endfunction

function! s:Restore(lines) abort
  let emptied = filter(range(1, min([line('$'), len(a:lines) - 1])), {_, lnum ->
        \ getline(lnum) ==# '' && a:lines[lnum] =~# '^\s\+$'
        \ && hashbang#code#Get(lnum).verbatim[lnum]})
  for lnum in emptied
    call setline(lnum, a:lines[lnum])
  endfor
  let &l:preserveindent = b:hashbang_active.preserveindent
endfunction

let &cpo = s:cpo
unlet s:cpo
