// The .rel language. LogicalLines cuts the tokens into statements, and each is parsed alone, so
// that one error never hides the next. Every decision but those of a condition is LL(1), which keeps
// start-up short.
grammar Rel;

options { caseInsensitive = true; }

// The reader makes these of plain words, and only in the lines that take them.
tokens { TOGETHER, BUY, ONLY, WITH, OF, DEVICE, AT, BY, TITLE }

statement
  : ( param | node | link | defaults | set | terminals | risk | candidate | importing | measure
    | plan | radio | scatter | demand | declaring | remove | naming | loop | device | title ) EOF
  ;

param     : PARAM name '=' sum attributes? ;
node      : NODE group (',' group)* attributes? ;
link      : LINK name (':' name)? hop+ attributes? ;
defaults  : DEFAULT kind=(NODE | NODES | LINK | LINKS) attributes ;
set       : SET references attributes ;
terminals : TERMINALS name ('=' | '+=') group (',' group)* ;
risk      : RISK BY? name attributes? '=' references ;
candidate : CANDIDATE (device | references) attributes? ;
device    : DEVICE references (AT name)? ;
importing : IMPORT table=(NODES | LINKS | WORD)? file=(QUOTED | ESCAPED) attributes? ;
measure   : MEASURE name '=' argument family? ;
plan      : PLAN name ;
radio     : RADIO name attributes? ;
scatter   : SCATTER name attributes ;
demand    : DEMAND name hop? attributes? ;
declaring : ATTRIBUTE name (',' name)* ;
remove    : REMOVE references ;
naming    : EVENT name '=' argument ;
loop      : FOR name IN sum TO sum ;
title     : TITLE name ;

// One grammar for events, measures and the arithmetic on them. The resolver knows which is which.
argument  : together (OR together)* ;
together  : term (AND term)* ;
term      : total (hop ('/' NUMBER)? | choice)? ;
total     : factors (('+' | '-') factors)* ;
factors   : power (('*' | '/') power)* ;
power     : ('+' | '-')? operand ('^' power)? ;
operand   : ('(' argument family? ')' | name arguments?) attributes? ;
arguments : '(' argument (',' argument)* family? ')' ;
family    : FOR name (',' name)? IN members (',' members)* attributes? ;
members   : name (arguments | choice)? ;

planLine  : (goal | upgrade | option | budget | require | limit | allOrNone | buy) EOF ;

goal      : sense=(MAXIMIZE | MINIMIZE) argument family? ;
upgrade   : UPGRADE references attributes? ;
option    : OPTION references attributes ;
budget    : BUDGET sum ;
require   : REQUIRE total relation=(AT_LEAST | AT_MOST) sum ;
limit     : LIMIT sum (OF references)? ;
allOrNone : TOGETHER references ;
buy       : BUY references ONLY WITH references ;

references : reference (',' reference)* ;
reference  : name (hop+ ('/' NUMBER)?)? choice? ;
group      : name choice? ;
hop        : arrow=(TWO_WAY | ONE_WAY) name ;
attributes : '[' (attribute (',' attribute)*)? ']' ;
attribute  : name '=' sum ;

choice      : WHERE condition ;
condition   : conjunction (OR conjunction)* ;
conjunction : comparison (AND comparison)* ;
comparison
  : name IS negated=NOT? name
  | sum relation=(AT_LEAST | AT_MOST | BELOW | ABOVE | SAME | DIFFERENT) sum
  | '(' condition ')'
  ;

// The operators of 'total' again, over plainer operands. Those of a measure take the brackets after
// them, which here belong to the statement, as in: set links where length > 5 [p = 0.9]
formula : sum EOF ;
sum     : product (('+' | '-') product)* ;
product : signed (('*' | '/') signed)* ;
signed  : ('+' | '-')? atom ('^' signed)? ;
atom    : '(' sum ')' | name (call='(' sum (',' sum)* ')')? ;

// A number is a name where a name is due, and keywords are names anywhere but at a line's start.
name
  : WORD | NUMBER | QUOTED | ESCAPED | PARAM | NODE | NODES | LINK | LINKS | DEFAULT | SET
  | TERMINALS | RISK | CANDIDATE | IMPORT | MEASURE | PLAN | RADIO | SCATTER | DEMAND | MAXIMIZE
  | MINIMIZE | UPGRADE | OPTION | BUDGET | REQUIRE | LIMIT | ATTRIBUTE | REMOVE | WHERE | FOR | IN | AND
  | OR | IS | NOT | EVENT | TO | TOGETHER | BUY | ONLY | WITH | OF
  ;

// Keywords, operators and kinds of name each stand together: the reader knows them by range.
PARAM     : 'param' ;
NODE      : 'node' ;
LINK      : 'link' ;
DEFAULT   : 'default' ;
SET       : 'set' ;
TERMINALS : 'terminals' ;
RISK      : 'risk' ;
CANDIDATE : 'candidate' ;
IMPORT    : 'import' ;
MEASURE   : 'measure' ;
PLAN      : 'plan' ;
RADIO     : 'radio' ;
SCATTER   : 'scatter' ;
DEMAND    : 'demand' ;
ATTRIBUTE : 'attribute' ;
REMOVE    : 'remove' ;
EVENT     : 'event' ;
MAXIMIZE  : 'maximize' | 'maximise' ;
MINIMIZE  : 'minimize' | 'minimise' ;
UPGRADE   : 'upgrade' ;
OPTION    : 'option' ;
BUDGET    : 'budget' ;
REQUIRE   : 'require' ;
LIMIT     : 'limit' ;
NODES     : 'nodes' ;
LINKS     : 'links' ;
WHERE     : 'where' ;
FOR       : 'for' ;
IN        : 'in' ;
AND       : 'and' ;
OR        : 'or' ;
IS        : 'is' ;
NOT       : 'not' ;
TO        : 'to' ;

TWO_WAY       : '--' ;
ONE_WAY       : '->' ;
AT_LEAST      : '>=' | '\u2265' ;
AT_MOST       : '<=' | '\u2264' ;
BELOW         : '<' ;
ABOVE         : '>' ;
SAME          : '==' ;
DIFFERENT     : '!=' | '\u2260' ;
COMMA         : ',' ;
EQUALS        : '=' ;
ADDS          : '+=' ;
PLUS          : '+' ;
MINUS         : '-' ;
TIMES         : '*' ;
DIVIDE        : '/' ;
POWER         : '^' ;
OPEN_PAREN    : '(' ;
CLOSE_PAREN   : ')' ;
OPEN_BRACKET  : '[' ;
CLOSE_BRACKET : ']' ;
OPEN_BRACE    : '{' ;
CLOSE_BRACE   : '}' ;

NUMBER  : ([0-9]+ ('.' [0-9]*)? | '.' [0-9]+) ('e' [+-]? [0-9]+)? (BLANK? '%')? ;
ESCAPED : 'e"' (~["\\\n] | '\\' ~[\n])* '"' ;
QUOTED  : '"' (~["\n] | '""')* '"' | [\u201C-\u201E] ~["\u201C\u201D\n]* ["\u201C\u201D] ;
WORD    : (LETTER | [0-9_])+ ;

NEWLINE : '\n' ;
COMMENT : '#' ~[\n]* -> skip ;
SPACE   : BLANK+ -> skip ;
STRAY   : . ;

fragment LETTER options { caseInsensitive = false; } : [\p{L}\p{M}\p{N}\u200C\u200D] ;
fragment BLANK : [ \t\r\f\u00A0\u2000-\u200B\u202F\u3000\uFEFF] ;
