#include "numbers/sparse.h"

#include <gtest/gtest.h>

#include "building/laurent.h"

namespace smtlink {
namespace {

using Form = Sparse<int>;

TEST(Sparse, KeepsNoZeroTerm) {
  const Form form = Form(1, 2) + Form(2, 3) + Form(5);
  EXPECT_EQ((form - Form(2, 3)).size(), 2);
  EXPECT_TRUE((form + -form).is_zero());
  EXPECT_TRUE((0 * form).is_zero());
  EXPECT_EQ(form.constant(), 5);
  EXPECT_EQ(form.leading(), 2);
  EXPECT_EQ(form.coefficient(7), 0);
}

TEST(Sparse, DropsRoundingErrors) {
  Sparse<int, double> row(1, 0.1 + 0.2);
  row.add(1, -0.3);
  EXPECT_TRUE(row.is_zero());
}

TEST(Sparse, CancelsAnAtomWithItsReciprocal) {
  using building::atom_power;
  const building::Laurent one(1);
  EXPECT_EQ((atom_power(3, 1) + one) * atom_power(3, -1), one + atom_power(3, -1));
}

}  // namespace
}  // namespace smtlink
