// The syntax of OCaml, including common constructs outside the subset so that they can be named.
//
// The grammar is written for prediction from two or three tokens, which keeps start-up short and
// parsing linear. Where it is ambiguous the longest phrase wins, as in OCaml: an `else` or a `|`
// belongs to the nearest `if` or `match`. Infix operators are parsed as flat sequences, and
// syntax/precedence.cpp gives them their structure.
parser grammar OCamlParser;

options { tokenVocab = OCamlLexer; }

file: structure EOF;
signatureFile: (specification | SEMISEMI)* EOF;
property: sequence SEMISEMI? EOF;

// Structures

structure: phrases (SEMISEMI phrases)*;
phrases: (directive | leadingExpression)? item*;
directive: HASH LIDENT atom?;

// A top-level expression that starts with `let` is an `item` with `in`.
leadingExpression: sign* term (infix operand)* (SEMI sequence?)?;

item
    : letHead (IN sequence)?
    | typeDefinition
    | EXCEPTION constructorDeclaration (EQUAL modulePath)?
    | external
    | OPEN BANG? moduleExpression
    | INCLUDE moduleExpression
    | moduleTypeDefinition
    | MODULE REC? moduleBinding (AND moduleBinding)*
    | CLASS classBinding (AND classBinding)*
    ;

external: EXTERNAL valueName COLON type EQUAL STRING+;

letHead
    : LET REC? binding (AND binding)*
    | LET OPEN BANG? moduleExpression
    | LET MODULE moduleBinding
    | LET EXCEPTION constructorDeclaration
    | LETOP operatorBinding (ANDOP operatorBinding)*
    ;
operatorBinding: LIDENT | binding;
binding: pattern parameter* (COLON scheme)? EQUAL sequence;
parameter
    : simplePattern
    | LPAREN TYPE LIDENT+ RPAREN
    | (TILDE | QUESTION | LABEL) labelledParameter
    ;
labelledParameter: LPAREN pattern (COLON type)? (EQUAL sequence)? RPAREN | simplePattern;

// Modules

moduleBinding: (UIDENT | UNDERSCORE) functorParameter* (COLON moduleType)? EQUAL moduleExpression;
functorParameter: LPAREN ((UIDENT | UNDERSCORE) COLON moduleType)? RPAREN;
moduleExpression
    : STRUCT structure END
    | FUNCTOR functorParameter+ ARROW moduleExpression
    | modulePath moduleArgument*
    | moduleArgument+
    | LPAREN VAL expression (COLON moduleType)? RPAREN
    ;
moduleArgument: LPAREN (moduleExpression (COLON moduleType)?)? RPAREN;
modulePath: UIDENT (DOT UIDENT)*;
moduleTypeDefinition: MODULE TYPE (UIDENT | LIDENT) (EQUAL moduleType)?;
moduleTypePath: (UIDENT DOT)* (UIDENT | LIDENT);
moduleType
    : (SIG (specification | SEMISEMI)* END | moduleTypePath | LPAREN moduleType RPAREN)
      (WITH constraint (AND constraint)*)* (ARROW moduleType)?
    | MODULE TYPE OF moduleExpression
    | FUNCTOR functorParameter+ ARROW moduleType
    ;
constraint
    : TYPE typeParameters? lowerPath (EQUAL PRIVATE? | ASSIGN) type
    | MODULE modulePath (EQUAL | ASSIGN) modulePath
    ;
specification
    : VAL valueName COLON scheme
    | external
    | typeDefinition
    | TYPE typeParameters? LIDENT ASSIGN type
    | EXCEPTION constructorDeclaration
    | MODULE UIDENT (functorParameter* COLON moduleType | (EQUAL | ASSIGN) modulePath)
    | moduleTypeDefinition
    | INCLUDE moduleType
    | OPEN BANG? modulePath
    ;

// Types

typeDefinition: TYPE NONREC? typeDeclaration (AND typeDeclaration)*;
typeDeclaration
    : typeParameters? LIDENT
      (EQUAL PRIVATE? (representation | type (EQUAL PRIVATE? representation)?))?
    ;
typeParameters: typeParameter | LPAREN typeParameter (COMMA typeParameter)* RPAREN;
typeParameter: (PLUS | MINUS | INFIX | PREFIX)? BANG? (typeVariable | UNDERSCORE);
representation: BAR? constructorDeclaration (BAR constructorDeclaration)* | BAR | recordDeclaration;
constructorDeclaration
    : constructorName (OF (appliedType (STAR appliedType)* | recordDeclaration) | COLON type)?
    ;
constructorName: UIDENT | LBRACKET RBRACKET | LPAREN CONS RPAREN;
recordDeclaration: LBRACE fieldDeclaration (SEMI fieldDeclaration)* SEMI? RBRACE;
fieldDeclaration: MUTABLE? LIDENT COLON scheme;

scheme: (typeVariable+ DOT | TYPE LIDENT+ DOT)? type;
type: typeLabel? tupleType (ARROW type)?;
typeLabel: QUESTION? LIDENT COLON | LABEL;
tupleType: appliedType (STAR appliedType)*;
appliedType: simpleType lowerPath*;
simpleType
    : typeVariable
    | UNDERSCORE
    | lowerPath
    | LPAREN type (COMMA type)* RPAREN
    | LPAREN MODULE moduleType RPAREN
    | LBRACKET INFIX? BAR? (variantRow (BAR variantRow)*)? (INFIX tag+)? RBRACKET
    ;
variantRow: tag (OF type)? | type;
tag: BACKQUOTE (UIDENT | LIDENT);
typeVariable: QUOTE (LIDENT | UIDENT);
lowerPath: (UIDENT DOT)* LIDENT;

// Expressions

sequence: expression (SEMI expression?)*;
expression: operand (infix operand)*;
infix: INFIX | MINUS | PLUS | STAR | EQUAL | CONS | COMMA | ASSIGN;
sign: MINUS | PLUS;
operand: sign* (term | letHead IN sequence);

term
    : simple argument*
    | IF sequence THEN expression (ELSE expression)?
    | MATCH sequence WITH cases
    | TRY sequence WITH cases
    | FUNCTION cases
    | FUN parameter+ (COLON appliedType)? ARROW sequence
    | ASSERT simple
    | LAZY simple
    | WHILE sequence DO sequence DONE
    | FOR pattern EQUAL sequence TO sequence DO sequence DONE
    ;
cases: BAR? matchCase (BAR matchCase)*;
matchCase: pattern (WHEN sequence)? ARROW (sequence | DOT);
argument: simple | LABEL simple | (TILDE | QUESTION) (LIDENT | LPAREN LIDENT COLON type RPAREN);

simple: prefix* atom selector* (HASHOP simple)?;
prefix: BANG | PREFIX;
selector
    : DOT lowerPath
    | (DOT | DOTOP) (LPAREN sequence RPAREN | LBRACKET sequence RBRACKET | LBRACE sequence RBRACE)
    | HASH LIDENT
    ;
atom
    : LIDENT
    | constant
    | UIDENT (DOT atom)?
    | LPAREN (operatorName | CONS) RPAREN
    | LPAREN (sequence (COLON type)? (COERCE type)?)? RPAREN
    | LPAREN MODULE moduleExpression (COLON moduleType)? RPAREN
    | BEGIN sequence? END
    | LBRACKET elements? RBRACKET
    | LARRAY elements? RARRAY
    | LBRACE (simple WITH)? field (SEMI field)* SEMI? RBRACE
    | tag
    | NEW lowerPath
    | objectBody
    ;
elements: expression (SEMI expression)* SEMI?;
field: lowerPath (COLON type)? (EQUAL expression)?;
constant: INT | BOXED_INT | FLOAT | CHAR | STRING | QUOTED_STRING | BOOLEAN;
valueName: LIDENT | LPAREN operatorName RPAREN;
operatorName
    : INFIX | MINUS | PLUS | STAR | EQUAL | ASSIGN | BANG | PREFIX | HASHOP | LETOP | ANDOP
    | DOTOP (LPAREN RPAREN | LBRACKET RBRACKET | LBRACE RBRACE) INFIX?
    ;

// Patterns

pattern: patternOperand patternTail*;
patternTail: (BAR | COMMA | CONS) patternOperand | AS valueName;
patternOperand
    : modulePath (DOT closedPattern | patternOperand)?
    | tag patternOperand?
    | (EXCEPTION | LAZY | LPAREN CONS RPAREN) patternOperand
    | closedPattern
    ;
simplePattern: modulePath (DOT closedPattern)? | tag | closedPattern;
closedPattern
    : valueName
    | UNDERSCORE
    | HASH lowerPath
    | sign? constant (DOTDOT CHAR)?
    | LPAREN (pattern (COLON type)?)? RPAREN
    | LPAREN MODULE UIDENT (COLON moduleType)? RPAREN
    | LBRACKET patterns? RBRACKET
    | LARRAY patterns? RARRAY
    | LBRACE fieldPattern (SEMI fieldPattern)* (SEMI UNDERSCORE)? SEMI? RBRACE
    ;
patterns: pattern (SEMI pattern)* SEMI?;
fieldPattern: lowerPath (COLON type)? (EQUAL pattern)?;

// Far outside the subset: only the extent of these is parsed.

classBinding: ~(OBJECT | SEMISEMI)* objectBody;
objectBody: OBJECT untilEnd END;
untilEnd: (~(OBJECT | BEGIN | STRUCT | SIG | END) | (OBJECT | BEGIN | STRUCT | SIG) untilEnd END)*;
