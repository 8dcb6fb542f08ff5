#pragma once

// Effort is counted in *operations* of about a nanosecond, and not by the clock, so that a seed
// fixes the result. The counts only share time between algorithms, so rough prices serve.
namespace metricdim::work {

/// A step along an array: to read, compare or copy an entry, or to follow an arc.
inline constexpr double step = 6;
/// A step to an unforeseen place: in a hash table, a heap, a tree or a sort.
inline constexpr double jump = 30;
/// To set up a small search or a few containers.
inline constexpr double setup = 300;

/// A hundredth of a second: what a step may take unasked, or even after the time limit.
inline constexpr double moment = 1e7;
/// A tenth of a second: what a stage that is not the heart of a call may take.
inline constexpr double spell = 1e8;
/// For turning a time limit into work, with a margin for slower machines.
inline constexpr double per_second = 5e8;

}  // namespace metricdim::work
