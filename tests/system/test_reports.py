"""What the user reads: counterexamples, reasons, explanations and refusals."""

import subprocess

from harness import Acl2, BOOKS, SystemTest, lisp_string


class ReportTest(SystemTest):
    @classmethod
    def setUpClass(cls):
        cls.acl2 = cls.enterClassContext(Acl2())
        cls.acl2.include("trusted", BOOKS)
        cls.acl2.run(
            """(defund square (x) (* x x))
            (defun cool (temp n) (if (zp n) temp (cool (/ temp 2) (- n 1))))
            (defun doubled (x n) (if (zp n) x (doubled (* x x) (- n 1))))
            (defstub noise (i) t)"""
        )

    def says(self, goal, options, proved, *texts):
        output = self.acl2.run(f'(thm {goal} :hints (("Goal" :smtlink ({options}))))')
        self.assertEqual("Proof succeeded" in output, proved, output)
        for text in texts:
            self.assert_says(output, text)
        return output

    def test_counterexample_is_small_and_shows_each_failing_side(self):
        goal = """(implies (and (rationalp x) (< 1000/7 x))
                           (and (< 0 x) (< (square x) 20000) (<= x 100)))"""
        output = self.says(goal, "", False, "x = 143", "(square x) = 20449", "false: (<= x 100)")
        self.assertNotIn("false: (< 0 x)", output)

    def test_recurrence_is_shown_as_a_table(self):
        goal = "(implies (equal temp 40) (< (cool temp 3) 5))"
        self.says(goal, "", False, "step temp n 0 40 3 1 20 2 2 10 1 3 5 0")

    def test_data_is_shown_with_its_constructors(self):
        self.acl2.run(
            """(include-book "centaur/fty/top" :dir :system)
            (fty::defprod reading ((volts integerp) (pin symbolp)))
            (fty::deflist readings :elt-type reading :true-listp t)"""
        )
        goal = """(implies (and (readings-p l) (consp l) (eq (reading->pin (car l)) 'vdd))
                           (not (equal (reading->volts (car l)) 7)))"""
        self.says(goal, "", False, "l = (list (reading 7 'vdd))")

    def test_irrational_model_is_no_counterexample(self):
        goal = """(implies (and (rationalp x) (rationalp y) (equal (+ (* x x) (* y y)) 5))
                           (not (equal (- (* x x) (* y y)) 1)))"""
        output = self.says(goal, "", False, "only an irrational value")
        self.assertNotIn("counterexample", output.lower())

    def test_model_of_an_opaque_term_is_no_counterexample(self):
        output = self.says("(< (noise i) 1)", "", False, "opaque terms", "(noise i) =")
        self.assertNotIn("counterexample", output.lower())

    def test_failed_induction_shows_its_case(self):
        self.acl2.run("(defun noises (n) (if (zp n) 0 (+ (noise n) (noises (- n 1)))))")
        self.says("(<= (noises n) 1)", ":timeout 2", False, "may be false",
                  "This case did not go through: (IMPLIES (AND (NOT (ZP N))")

    def test_given_invariant_is_checked(self):
        goal = "(<= (cool 40 n) 40)"
        self.says(goal, ":invariant (<= 1 temp)", True, "could not show this part of :invariant", "(<= 1 TEMP)")
        self.says(goal, ":invariant (<= heat 40)", False, "heat is not a variable of the goal, nor a formal of cool")
        self.says("(<= (square x) 4)", ":invariant (<= x 2)", False, "nothing to describe")

    def test_explanation_lists_what_was_used(self):
        goal = """(implies (and (rationalp x) (rationalp y) (< 1 x) (< y 5))
                           (< (/ x) (square x)))"""
        output = self.says(
            goal, ":explain t", True, "(< 1 x)", "Definitions: square", "reciprocal-inverts with x = x"
        )
        self.assertNotIn("(< y 5)", output)

    def test_query_is_smtlib_with_names_only_in_comments(self):
        query = self.scratch() / "query.smt2"
        name = "|x\n(assert false)|"
        for conclusion, verdict in (("<=", "unsat"), ("<", "sat")):
            goal = f"(implies (rationalp {name}) ({conclusion} 0 (square {name})))"
            self.says(goal, f":smtlib {lisp_string(str(query))}", verdict == "unsat")
            self.assertIn("is |x (assert false)|", query.read_text())
            self.assertEqual(subprocess.check_output(["z3", query], text=True).strip(), verdict)

    def test_exported_integers_stay_integers(self):
        query = self.scratch() / "query.smt2"
        for step, verdict in ((1, "unsat"), (2, "sat")):
            goal = f"(implies (and (integerp i) (integerp j) (< i j)) (<= (+ {step} i) j))"
            self.says(goal, f":smtlib {lisp_string(str(query))}", verdict == "unsat")
            self.assertNotIn("to_real", query.read_text())
            self.assertEqual(subprocess.check_output(["z3", query], text=True, timeout=60).strip(), verdict)

    def test_terms_are_written_in_the_current_package(self):
        acl2 = self.session("checked")
        acl2.run("""(defun theirs (x) x) (defpkg "MINE" *acl2-exports*) (defun mine::ours (x) x)""")
        goal = "(thm (not (equal (mine::ours mine::a) (acl2::theirs 3))) :hints ((\"Goal\" :smtlink nil)))"
        self.assert_says(acl2.run(goal), "(mine::ours mine::a) (theirs 3)")
        output = acl2.run('(in-package "MINE")\n' + goal + '\n(in-package "ACL2")')
        self.assert_says(output, "(ours a) (acl2::theirs 3)")

    def test_unwritable_query_is_an_error(self):
        missing = lisp_string(str(self.scratch() / "missing" / "query.smt2"))
        self.says("(<= (rfix x) (abs (rfix x)))", f":smtlib {missing}", False, "could not be written")

    def test_limits_are_refusals(self):
        rational = "(implies (rationalp x) (<= 0 {}))".format
        self.says(rational("(expt x 1000000000)"), "", False, "exponent 1000000000 is too large")
        self.says(rational("(* x (expt 3 1000000000))"), "", False, "is too large")
        self.says(rational("(square (cool x 1000000))"), "", False, "would unroll more than")
        self.says(rational("(square x)"), "", True)

    def test_enormous_numbers_are_not_computed(self):
        self.says("(implies (equal x 3) (< (doubled x 60) 0))", ":timeout 2", False)
        self.says("(implies (rationalp x) (<= 0 (square x)))", "", True)

    def test_lemma_that_cannot_match_is_an_error(self):
        self.acl2.run("(defthm loose (or p (not p) (noise i)) :rule-classes nil)")
        self.says("(< (noise i) 1)", ":lemmas (loose)", False, "lemma loose has a variable")
