#lang racket/base
;; racket redex.rkt BUG GENERATOR SECONDS
;; Prints the seconds that one of Redex's generators takes to find a bug of its stlc benchmark, or "none".
(define-values (bug generator seconds) (vector->values (current-command-line-arguments)))
(define model `(lib ,(format "redex/benchmark/models/stlc+lists/stlc-~a.rkt" bug)))
(define (part submodule name) (dynamic-require `(submod ,model generators ,submodule) name))

(define check (part 'check-mod 'check))
(define generate ((part (string->symbol (format "~a-mod" generator)) 'get-generator)))
(random-seed 1)
(define started (current-inexact-milliseconds))
(define search (thread (λ () (let again () (when (check (generate)) (again)))
                         (printf "~a\n" (/ (- (current-inexact-milliseconds) started) 1000)))))
(unless (sync/timeout (string->number seconds) search) (displayln "none"))
