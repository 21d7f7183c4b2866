/** Centres a box, and shrinks it if it is wider than the line or taller than a share of the page. */
export const FIT = String.raw`\ifdefined\coevalbox\else\newsavebox\coevalbox\fi
\providecommand\coevalfit[2][.7]{\par\sbox\coevalbox{#2}%
  \ifdim\wd\coevalbox>\linewidth\sbox\coevalbox{\resizebox{\linewidth}{!}{\usebox\coevalbox}}\fi
  \ifdim\dimexpr\ht\coevalbox+\dp\coevalbox>#1\textheight
    \sbox\coevalbox{\resizebox*{!}{#1\textheight}{\usebox\coevalbox}}\fi
  \noindent\makebox[\linewidth]{\usebox\coevalbox}\par\medskip}
\providecommand\coevallines[1]{\vbox{\offinterlineskip\halign{\strut\hfil##\hfil\cr#1\cr}}}
\providecommand\coevalback[1]{{\ifdefined\color\color{blue}\fi#1}}`;

/**
 * A tree is written from its leaves down, on a stack, so that TeX's groups do not nest with its depth. An entry of
 * the stack is a box and two kerns, which say where its conclusion starts and ends. The point (x, y) follows the
 * right edge of the latest leaf, where an arrow would start.
 */
export const TREES = String.raw`\ifdefined\coevaltop\else\newsavebox\coevaltop
  \newlength\coevalfrom\newlength\coevalto\newlength\coevalx\newlength\coevaly\fi
\providecommand\coevalpush{\box\coevaltop\kern\coevalfrom\kern\coevalto\ignorespaces}
\providecommand\coevalpop{\coevalto\lastkern\unkern\coevalfrom\lastkern\unkern\setbox\coevaltop\lastbox}
\providecommand\coevalaxis{\dimexpr\dp\strutbox+.25em\relax}
% A tree is written from its leaves down. Each command works on the trees that were written last.
\providecommand\coevaltree[1]{\coevalfit{\ignorespaces#1\unkern\unkern}}
% \coevalleaf{text} starts a tree, and \coevalnone starts one with no premises.
\providecommand\coevalleaf[1]{\setbox\coevaltop\vbox{\coevallines{#1}\kern0pt}%
  \coevalfrom0pt\coevalto\wd\coevaltop\coevalx\coevalto\coevaly\coevalaxis\coevalpush}
\providecommand\coevalnone{\setbox\coevaltop\vbox{\kern1ex}\coevalfrom0pt\coevalto0pt\coevalpush}
% \coevalbeside puts the last two trees side by side.
\providecommand\coevalbeside{\coevalpop\setbox0\box\coevaltop\dimen0\coevalto\coevalpop
  \dimen2\dimexpr\wd\coevaltop+1.2em\relax\coevalto\dimexpr\dimen0+\dimen2\relax\advance\coevalx\dimen2
  \setbox\coevaltop\hbox{\box\coevaltop\kern1.2em\box0}\coevalpush}
% \coevalinfer{line}{name}{conclusion} draws a rule under them.
\providecommand\coevalinfer[3]{\coevalpop\setbox0\vbox{\coevallines{#3}\kern0pt}%
  \dimen0\dimexpr\coevalto-\coevalfrom\relax\ifdim\dimen0<\wd0 \dimen0\wd0 \fi
  \dimen2\dimexpr(\coevalfrom+\coevalto-\dimen0)/2\relax
  \dimen4=0pt\ifdim\dimen2<0pt\dimen4-\dimen2 \dimen2=0pt\fi
  \coevalfrom\dimexpr\dimen2+(\dimen0-\wd0)/2\relax\coevalto\dimexpr\coevalfrom+\wd0\relax
  \setbox2\vbox{\offinterlineskip\kern1pt
    \hbox{\kern\dimen2\vbox{#1}\smash{\lower.4ex\hbox{\footnotesize\,#2}}}\kern2pt\hbox{\kern\coevalfrom\box0}}%
  \advance\coevalx\dimen4 \advance\coevaly\ht2
  \setbox\coevaltop\vbox{\offinterlineskip\hbox{\kern\dimen4\box\coevaltop}\box2}\coevalpush}
\providecommand\coevalsingle{\hrule width\dimen0}
\providecommand\coevaldouble{\coevalsingle\kern1.3pt\coevalsingle}
\providecommand\coevaldotted{\hbox to\dimen0{\dotfill}}
% \coevalcycle{n} draws an arrow from the last leaf round to the conclusion, n rows above its last.
\providecommand\coevalcycle[1]{\coevalpop\dimen0\dimexpr\wd\coevaltop+1.2em\relax
  \dimen2\dimexpr(\ht\strutbox+\dp\strutbox)*#1\relax
  \setbox\coevaltop\hbox to\dimen0{\rlap{\box\coevaltop}\coevalback{%
    \rlap{\hbox to\dimen0{\kern\coevalx\kern2pt\leaders\vrule height\coevaly depth\dimexpr.4pt-\coevaly\hfill}}%
    \kern\coevalto\kern2pt\raise\dimexpr\dp\strutbox+\dimen2\relax\hbox to\dimexpr\dimen0-\coevalto-2pt{\leftarrowfill\kern-.6pt}%
    \llap{\vrule height\coevaly depth\dimexpr.2pt-\dimen2-\coevalaxis\relax}}\hss}\coevalpush}`;
