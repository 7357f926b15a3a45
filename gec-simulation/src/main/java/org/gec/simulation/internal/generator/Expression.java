package org.gec.simulation.internal.generator;

import java.util.List;

/** A parsed expression for a generated column. */
public sealed interface Expression {
    /** A number. */
    record Constant(double value) implements Expression {}

    /** A level in quotes. */
    record Text(String value) implements Expression {}

    /** An earlier column. */
    record Name(String column) implements Expression {}

    /** A function, a distribution or a prefix operator. An argument without a name has the empty one. */
    record Call(String function, List<String> names, List<Expression> arguments) implements Expression {}

    /** Operands of equal precedence, from left to right. It is flat so that a long sum needs no deep recursion. */
    record Chain(List<Expression> operands, List<String> operators) implements Expression {}
}
