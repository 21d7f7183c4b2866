/** Only packages that every LaTeX installation has. */
export const PREAMBLE: string = String.raw`\documentclass[10pt]{article}
\usepackage[a4paper,margin=24mm]{geometry}
\usepackage{amsmath,amssymb,graphicx}

% To use these rules in a paper, copy this block into its preamble. Each macro may be redefined.
\newcommand{\coevalKeyword}[1]{\text{\normalfont\sffamily #1}}
\newcommand{\coevalName}[1]{\text{\normalfont\itshape #1\/}}
\newcommand{\coevalLabel}[1]{{\footnotesize\scshape #1}}
% Metavariables, a relation, and alternatives.
\newcommand{\coevalSort}[3]{{\par\raggedright\hangindent=6.6em\noindent
  \makebox[5.5em][r]{$#1$}\makebox[2.5em]{$#2$}#3\par\smallskip}}
\newcommand{\coevalOr}{\hspace{.55em}\mbox{$|$\hspace{.55em}}\ignorespaces}
\newcommand{\coevalJudgment}[1]{\par\addvspace{\bigskipamount}\noindent\fbox{$#1$}\par\nobreak}
\newenvironment{coevalRules}
  {\par\nobreak\medskip\leftskip=0pt plus 1fil \rightskip=\leftskip \parfillskip=0pt
   \lineskiplimit=2.4ex \lineskip=2.4ex \clubpenalty=0 \widowpenalty=0 \noindent}
  {\par\bigskip}
\newcommand{\coevalAnd}{\unskip\hspace{2.4em plus .5fil}}
% A name, rows of premises, and a conclusion. A rule that is wider than the page is scaled to fit.
\newcommand{\coevalRule}{\coevalInference{\hrule}}
\newcommand{\coevalCoRule}{\coevalInference{\hrule\kern1.2pt\hrule}}
\newsavebox{\coevalBox}
\newcommand{\coevalInference}[4]{%
  \sbox{\coevalBox}{\vbox{\offinterlineskip\halign{\hfil##\hfil\cr
    \if\relax\detokenize{#3}\relax\else$\begin{array}[b]{@{}c@{}}#3\end{array}$\cr\fi
    \noalign{\kern1pt#1\kern2pt}\strut$\,#4\,$\cr}}\,\raisebox{.75\baselineskip}{\coevalLabel{#2}}}%
  \ifdim\wd\coevalBox>\linewidth\resizebox{\linewidth}{!}{\usebox{\coevalBox}}\else\usebox{\coevalBox}\fi}
`;
