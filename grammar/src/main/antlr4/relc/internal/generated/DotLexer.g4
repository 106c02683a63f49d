// The tokens of Graphviz's DOT. DotReader takes a statement at a time, so that no parse tree of a
// large file is ever held.
lexer grammar DotLexer;

options { caseInsensitive = true; }

STRICT   : 'strict' ;
GRAPH    : 'graph' ;
DIGRAPH  : 'digraph' ;
SUBGRAPH : 'subgraph' ;
NODE     : 'node' ;
EDGE     : 'edge' ;

TWO_WAY       : '--' ;
ONE_WAY       : '->' ;
OPEN_BRACE    : '{' ;
CLOSE_BRACE   : '}' ;
OPEN_BRACKET  : '[' ;
CLOSE_BRACKET : ']' ;
EQUALS        : '=' ;
SEMICOLON     : ';' ;
COMMA         : ',' ;
COLON         : ':' ;
PLUS          : '+' ;

// Wider than Graphviz, which would cut leaf-01, 10.0.0.1 and 1e-5 into two names each.
WORD   : '-'? LETTER+ ('-' LETTER+)* | [0-9.]+ 'e+' [0-9]+ ;
QUOTED : '"' (~["\\] | '\\' .)* '"' ;
HTML   : '<' (~[<>] | '<' (~[<>] | '<' ~[<>]* '>')* '>')* '>' ;

COMMENT : (('//' | '#') ~'\n'* | '/*' .*? '*/') -> skip ;
SPACE   : [ \t\n\f\u00A0]+ -> skip ;
STRAY   : . ;

fragment LETTER options { caseInsensitive = false; } : [a-zA-Z0-9_.%\u00A1-\u{10FFFF}] ;
