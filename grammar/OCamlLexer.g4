// The tokens of OCaml. The front end feeds this lexer bytes, with DEL in place of any byte that is
// not ASCII. Every text has a tokenisation: what OCaml rejects becomes a BAD_ token.
lexer grammar OCamlLexer;

AND: 'and';
AS: 'as';
ASSERT: 'assert';
BEGIN: 'begin';
CLASS: 'class';
DO: 'do';
DONE: 'done';
ELSE: 'else';
END: 'end';
EXCEPTION: 'exception';
EXTERNAL: 'external';
FOR: 'for';
FUN: 'fun';
FUNCTION: 'function';
FUNCTOR: 'functor';
IF: 'if';
IN: 'in';
INCLUDE: 'include';
LAZY: 'lazy';
LET: 'let';
MATCH: 'match';
MODULE: 'module';
MUTABLE: 'mutable';
NEW: 'new';
NONREC: 'nonrec';
OBJECT: 'object';
OF: 'of';
OPEN: 'open';
PRIVATE: 'private';
REC: 'rec';
SIG: 'sig';
STRUCT: 'struct';
THEN: 'then';
TO: 'to' | 'downto';
TRY: 'try';
TYPE: 'type';
VAL: 'val';
WHEN: 'when';
WHILE: 'while';
WITH: 'with';
BOOLEAN: 'true' | 'false';
RESERVED: 'constraint' | 'inherit' | 'initializer' | 'method' | 'virtual';

LPAREN: '(';
RPAREN: ')';
LBRACKET: '[';
RBRACKET: ']';
LBRACE: '{';
RBRACE: '}';
LARRAY: '[|';
RARRAY: '|]';
LEXTENSION: '[%';
ARROW: '->';
BACKQUOTE: '`';
BANG: '!';
BAR: '|';
COLON: ':';
COERCE: ':>';
COMMA: ',';
CONS: '::';
ASSIGN: ':=';
DOT: '.';
DOTDOT: '..';
EQUAL: '=';
HASH: '#';
MINUS: '-' '.'?;
PLUS: '+' '.'?;
QUESTION: '?';
QUOTE: '\'';
SEMI: ';';
SEMISEMI: ';;';
STAR: '*';
TILDE: '~';
UNDERSCORE: '_';

// An operator's precedence follows from its first characters: see syntax/precedence.cpp.
INFIX
    : ([=<>|&$@^+*/%] | '-') Symbol*
    | '!='
    | 'mod' | 'land' | 'lor' | 'lxor' | 'lsl' | 'lsr' | 'asr' | 'or'
    ;
PREFIX: [!?~] (Symbol | '#')+;
HASHOP: '#' (Symbol | '#')+;
DOTOP: '.' ([!$%&*+/:=>?@^|] | '-') Symbol*;
LETOP: 'let' BindingSymbols;
ANDOP: 'and' BindingSymbols;
LABEL: [~?] [a-z_] NameCharacter* ':';

LIDENT: [a-z_] NameCharacter*;
UIDENT: [A-Z] NameCharacter*;
INT: Integer;
BOXED_INT: Integer [lLn];
FLOAT
    : Decimal ('.' [0-9_]*)? ([eE] [+-]? Decimal)?
    | '0' [xX] Hex+ ('.' Hex*)? ([pP] [+-]? Decimal)?
    ;
BAD_NUMBER: Decimal NameCharacter+;
CHAR: Character;
STRING: String;
QUOTED_STRING: QuotedString;
BAD_STRING: StringStart;

SPACE: [ \t\r\n\f]+ -> skip;
SHEBANG: '#!' ~'\n'* -> skip;
LINE_DIRECTIVE: '#' [ \t]* [0-9]+ [ \t]* '"' ~["\n]* '"' ~'\n'* -> channel(HIDDEN);
COMMENT: '(*' -> channel(HIDDEN), pushMode(InComment);
ATTRIBUTE: '[@' -> channel(HIDDEN), pushMode(InAttribute);
BAD_CHARACTER: .;

fragment Symbol: [!$%&*+./:<=>?@^|~] | '-';
fragment BindingSymbols: ([$&*+/<=>@^|] | '-') ([!$%&*+/:=>?@^|] | '-')*;
fragment NameCharacter: [a-zA-Z0-9_'];
fragment Decimal: [0-9] [0-9_]*;
fragment Hex: [0-9a-fA-F];
fragment Integer
    : Decimal | '0' [xX] Hex (Hex | '_')* | '0' [oO] [0-7] [0-7_]* | '0' [bB] [01] [01_]*
    ;
fragment Character
    : '\'' (~['\\] | '\\' ([\\'"ntbr ] | [0-9] [0-9] [0-9] | 'x' Hex Hex | 'o' [0-3] [0-7] [0-7])) '\''
    ;
fragment StringStart: '"' | '{' [a-z_]* '|';
fragment String: '"' (~["\\] | '\\' .)* '"';
fragment QuotedString: '{|' .*? '|}' | '{' [a-z_]+ '|' .*? '|' [a-z_]+ '}';

// Comments nest, and the literals in them are lexed: "*)" in quotes closes nothing.
mode InComment;
NESTED_COMMENT: '(*' -> skip, pushMode(InComment);
COMMENT_END: '*)' -> skip, popMode;
COMMENT_TEXT
    : (String | QuotedString | Character | '\'\'' | [a-zA-Z_] NameCharacter* | ~'"') -> skip
    ;
BAD_STRING_IN_COMMENT: StringStart;

// The parser sees no attribute: syntax/attributes.cpp reads those that mean something.
mode InAttribute;
NESTED_BRACKET: '[' -> skip, pushMode(InAttribute);
ATTRIBUTE_END: ']' -> skip, popMode;
ATTRIBUTE_TEXT: (String | Character | ~'"') -> skip;
BAD_STRING_IN_ATTRIBUTE: '"' -> type(BAD_STRING);
