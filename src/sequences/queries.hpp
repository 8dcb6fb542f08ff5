#pragma once

#include "sequences/alphabet.hpp"

// What the doors share of a space of words. They also call the functions of sequences.hpp.
namespace metricdim::sequences {

/// Throws if the options ask for what a space of words cannot give.
void check_options(const Options& options);

/// Throws unless an embedding of so many words fits the memory budget.
void check_embedding(Index words, Index landmarks, const Context& context);
/// Writes the distances of `count` words, column by column. Any thread may call `word(i)`.
void embed(const Alphabet& alphabet, const Sequences& landmarks, Index count,
           const std::function<std::string_view(Index)>& word, double* embedding, Context& context);

}  // namespace metricdim::sequences
