// The least that shows whether an ANTLR tool and a runtime go together.
lexer grammar Trial;
Word: [a-z]+;
