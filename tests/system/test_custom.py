"""The custom configuration, with the real z3 and cvc5 programs."""

import shutil

from harness import FALSE_GOAL, TRUE_GOAL, SystemTest, engine_processes, lisp_string

LINEAR = "(implies (and (integerp n) (rationalp x) (< 0 n) (< n x)) (< {} x))"
Z3 = ':command ("z3" "-in")'
CVC5 = ':command ("cvc5" "--lang=smt2")'


class CustomTest(SystemTest):
    def setUp(self):
        self.acl2 = self.session("custom")

    def proves(self, goal, solver, more=""):
        return self.acl2.proves(goal, f"(:solver ({solver}) {more})", hint=":smtlink-custom")

    def assert_fails(self, goal, solver, reason, more=""):
        self.assertFalse(self.proves(goal, solver, more), self.acl2.output)
        self.assert_says(self.acl2.output, reason)

    def script(self, text):
        path = self.scratch("it's a folder") / "my program"
        path.write_text("#!/bin/sh\n" + text + "\n")
        path.chmod(0o755)
        return lisp_string(path)

    def test_each_solver_proves_and_refutes(self):
        for solver in (Z3, CVC5, Z3 + ' :options (("random-seed" 3))', ':tactics ("simplify" "smt")',
                       ':options (("random_seed" 3) ("smt.arith.nl" t))', ""):
            with self.subTest(solver):
                if solver == CVC5 and not shutil.which("cvc5"):
                    self.skipTest("this system has no package of cvc5")
                self.assertTrue(self.proves(LINEAR.format(1), solver), self.acl2.output)
                self.assert_fails(LINEAR.format("101/100"), solver, "which ACL2 confirmed")

    def test_nonlinear_goals_and_irrational_models(self):
        for solver in (Z3, ':tactics ("qfnra-nlsat")'):
            with self.subTest(solver):
                self.assertTrue(self.proves(TRUE_GOAL, solver), self.acl2.output)
                self.assert_fails(FALSE_GOAL, solver, "which ACL2 confirmed")
                goal = "(implies (rationalp x) (or (< (* x x) 2) (< 2 (* x x))))"
                self.assert_fails(goal, solver, "irrational")

    def test_the_default_applies_to_custom_hints_alone(self):
        self.acl2.require('(set-smtlink-solver :command ("false"))')
        self.assertFalse(self.acl2.proves(TRUE_GOAL, hint=":smtlink-custom"))
        old_style = "(Smtlink-custom-config clause nil)"
        self.assertFalse(self.acl2.proves(TRUE_GOAL, old_style, hint=":clause-processor"))
        self.assertTrue(self.acl2.proves(TRUE_GOAL))
        self.acl2.require(f"(set-smtlink-solver {Z3})")
        self.assertTrue(self.acl2.proves(TRUE_GOAL, old_style, hint=":clause-processor"))

    def test_the_standard_processor_ignores_a_custom_solvers_word(self):
        liar = f":command ({self.script('echo unsat')})"
        self.assertTrue(self.proves(FALSE_GOAL, liar))
        hint = f"(smtlink::trusted-processor clause '(:timeout 5 :solver ({liar})) state)"
        self.assertFalse(self.acl2.proves(FALSE_GOAL, hint, hint=":clause-processor"))

    def test_mistakes_are_named(self):
        for solver, reason in (
            (':command ("no-such-solver")', "cannot run no-such-solver"),
            (':command "z3 -in"', "takes a program and its arguments"),
            (':comand ("z3")', "no setting :COMAND"),
            (':tactics ("no-such-tactic")', "no-such-tactic"),
            (':options (("no_such_option" 1))', "no_such_option"),
            (':options (("a) (assert false" 1))', ":OPTIONS takes pairs"),
            (Z3 + ' :tactics ("smt")', "cannot go with :COMMAND"),
            (':filter ("false")', "false exited with status 1"),
        ):
            with self.subTest(solver):
                self.assert_fails(TRUE_GOAL, solver, reason)

    def test_only_a_clean_verdict_counts(self):
        for text, reason in (
            ("echo '(error)'; echo unsat", "said (error)"),
            ("echo unsatisfactory", "said unsatisfactory"),
            ("echo unsat; kill -SEGV $$", "was killed"),
            ("echo sat", "gave no values"),
        ):
            with self.subTest(text):
                self.assert_fails(TRUE_GOAL, f":command ({self.script(text)})", reason)

    def test_a_solver_that_overruns_dies_with_its_children(self):
        solver = f":command ({self.script('sleep 1000; echo unsat')})"
        self.acl2.send(f'(thm {TRUE_GOAL} :hints (("Goal" :smtlink-custom (:solver ({solver}) :timeout 2))))')
        sleepers = self.eventually(lambda: engine_processes(self.acl2, "sleep"))
        self.assert_says(self.acl2.run(""), "time ran out")
        self.assert_all_end(sleepers)
        self.eventually(lambda: not engine_processes(self.acl2, "sleep"))
