// The style sheet of the pages.
#pragma once

#include <string_view>

namespace mlverify::cli {

inline constexpr int page_colours = 6;

inline constexpr std::string_view page_style = R"css(
:root {
  color-scheme: light dark;
  --page: #fff; --panel: #f6f8fa; --line: #d0d7de; --ink: #1f2328; --faint: #59636e;
  --link: #0550ae; --good: #116329; --bad: #a40e26; --open: #7d4e00;
  --good-back: #dafbe1; --bad-back: #ffebe9; --open-back: #fff8c5;
  --c0: #c8e1ff; --c1: #ffdfb6; --c2: #c6f0cf; --c3: #ecd8ff; --c4: #ffd3e5; --c5: #f3eea6;
}
@media (prefers-color-scheme: dark) {
  :root {
    --page: #0d1117; --panel: #161b22; --line: #3d444d; --ink: #e6edf3; --faint: #9ea7b3;
    --link: #79c0ff; --good: #7ee787; --bad: #ffa198; --open: #e3b341;
    --good-back: #12301c; --bad-back: #47161a; --open-back: #382b0a;
    --c0: #17406f; --c1: #63380f; --c2: #17502a; --c3: #482b78; --c4: #692148; --c5: #504b10;
  }
}
* { box-sizing: border-box; }
body { margin: 0 auto; padding: 1.5rem; max-width: 92rem; background: var(--page);
       color: var(--ink); font: 16px/1.5 system-ui, sans-serif; }
h1 { margin: 0; font-size: 1.5rem; overflow-wrap: anywhere; }
h2 { margin: 1.5rem 0 .5rem; font-size: 1.1rem; overflow-wrap: anywhere; }
summary h2 { display: inline; }
p { margin: .5rem 0; max-width: 52rem; }
a { color: var(--link); }
code, pre, table { font: 14px/1.55 ui-monospace, "DejaVu Sans Mono", monospace; }
pre { margin: 0; white-space: pre-wrap; overflow-wrap: anywhere; }
:focus-visible { outline: 2px solid var(--link); outline-offset: 2px; }
summary { cursor: pointer; }
main > details { margin-top: 1.25rem; }
.safe, .proved { --tone: var(--good); --back: var(--good-back); }
.unsafe, .fails, .error { --tone: var(--bad); --back: var(--bad-back); }
.unknown, .unreachable { --tone: var(--open); --back: var(--open-back); }
.verdict { display: inline-block; padding: .2rem .7rem; border-radius: .4rem; }
.verdict, .status { color: var(--tone); background: var(--back); }
.status { padding: 0 .4rem; border-radius: .3rem; font-size: 14px; font-weight: 600; }
mark { color: inherit; background: var(--back); border-bottom: 2px solid var(--tone); }
.listing, .panel { border: 1px solid var(--line); border-radius: .4rem; background: var(--panel); }
.panel { margin: .5rem 0; padding: .6rem .8rem; }
.listing { padding: .5rem 0; }
.stretch { display: grid; grid-template-columns: minmax(0, 2fr) minmax(0, 1fr); }
.stretch pre > span { display: block; min-height: 1.55em; padding: 0 .5rem 0 3.6em; text-indent: -3.6em; }
.stretch pre > span::before { content: attr(data-line); display: inline-block; width: 3.6em;
                              padding-right: 1em; box-sizing: border-box; text-align: right;
                              text-indent: 0; color: var(--faint); }
.notes { margin: 0; padding: 0 .8rem; list-style: none; border-left: 1px solid var(--line); }
.notes li { line-height: 21.7px; overflow-wrap: anywhere; }
.notes code { display: block; padding-left: 1em; text-indent: -1em; white-space: pre-wrap;
              color: var(--link); }
@media (max-width: 50rem) { .stretch { display: block; } .notes { margin-left: 3em; } }
.calls details > :not(summary) { margin-left: 1.2rem; }
.calls .leaf { padding-left: 1.06rem; }
.calls .raised { color: var(--bad); }
.scroll { margin: .5rem 0; overflow-x: auto; }
table { border-collapse: collapse; }
th, td { padding: .15rem .8rem; border: 1px solid var(--line); text-align: left; white-space: pre; }
table.marks td { white-space: normal; overflow-wrap: anywhere; vertical-align: top; }
.submission { padding: .3rem 0; border-top: 1px solid var(--line); overflow-wrap: anywhere; }
.submission > div { margin: 0 0 1rem 1.2rem; scroll-margin-top: 3rem; }
th { background: var(--panel); }
.c0, .c1, .c2, .c3, .c4, .c5 { padding: .1rem .15rem; border-radius: .2rem; }
.c0 { background: var(--c0); } .c1 { background: var(--c1); } .c2 { background: var(--c2); }
.c3 { background: var(--c3); } .c4 { background: var(--c4); } .c5 { background: var(--c5); }
)css";

}  // namespace mlverify::cli
