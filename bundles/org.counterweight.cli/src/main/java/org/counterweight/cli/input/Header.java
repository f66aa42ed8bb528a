package org.counterweight.cli.input;

import java.util.List;

/**
 * The head of a table, and how its rows are laid out.
 *
 * @param names the columns' names, empty for a column without one
 * @param rowWidth the cells of each row, which may end in empty ones that the header lacks
 * @param padded whether the file has spaces after its separators as a matter of style
 * @param dataStart where the record after the header starts
 * @param dataLine the line on which it does
 */
record Header(
    char separator,
    List<String> names,
    int rowWidth,
    boolean padded,
    long dataStart,
    long dataLine) {}
