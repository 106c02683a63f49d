// The tokens of GML. A file is only nested pairs of a key and a value, which GmlReader takes one
// at a time, so that no parse tree of a large file is ever held.
lexer grammar GmlLexer;

OPEN    : '[' ;
CLOSE   : ']' ;
STRING  : '"' ~'"'* '"' ;
COMMENT : '#' ~'\n'* -> skip ;
SPACE   : [ \t\n\f\u00A0]+ -> skip ;
WORD    : ~[ \t\n\f\u00A0"#[\]]+ ;
STRAY   : . ;
