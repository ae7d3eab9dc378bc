// What the HTML and the XML share.
#pragma once

#include <string>
#include <string_view>

namespace mlverify::cli {

/// Any bytes as text for XML or HTML, also inside an attribute. What XML forbids becomes U+FFFD.
std::string escaped(std::string_view bytes);

}  // namespace mlverify::cli
