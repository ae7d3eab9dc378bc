#include "Trial.h"

int main() {
  antlr4::ANTLRInputStream input(std::string("fits"));
  Trial lexer(&input);
  return lexer.nextToken()->getType() == Trial::Word ? 0 : 1;
}
