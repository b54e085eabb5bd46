"""Things going wrong with the real engine. None may prove anything, hang ACL2, leave a process
behind or spoil the next goal."""

import contextlib
import os
import signal
import subprocess

from harness import (
    ENDLESS_GOAL,
    SMTLINK,
    TRUE_GOAL,
    Acl2,
    SystemTest,
    engine_processes,
    lisp_string,
)


class FaultTest(SystemTest):
    def start_endless_goal(self, acl2, seconds=100):
        acl2.send(f'(thm {ENDLESS_GOAL} :hints (("Goal" :smtlink (:timeout {seconds}))))')
        acl2.read_until(b"after 2 s")
        return engine_processes(acl2)

    def assert_fails_then_recovers(self, acl2, reason):
        output = acl2.run("", seconds=60)
        self.assert_says(output, "******** FAILED ********")
        self.assert_says(output, reason)
        self.assert_unspoilt(acl2)

    def test_a_long_goal_shows_progress_and_stops_at_its_deadline(self):
        acl2 = self.session()
        self.start_endless_goal(acl2, seconds=3)
        output = acl2.output
        self.assertNotIn("FAILED", output)
        output += acl2.run("", seconds=30)
        self.assertRegex(output, r"Smtlink, after 2 s: \w+")
        self.assertNotIn("after 16 s", output)  # The limit stretches on a busy machine.
        self.assert_says(output, "time ran out")
        self.eventually(lambda: len(engine_processes(acl2, "worker")) <= 4)
        self.assert_unspoilt(acl2)

    def test_workers_killed_mid_goal(self):
        acl2 = self.session()
        self.start_endless_goal(acl2, seconds=4)
        for pid in engine_processes(acl2, "worker"):
            with contextlib.suppress(ProcessLookupError):
                os.kill(pid, signal.SIGSEGV)
        self.assert_fails_then_recovers(acl2, "neither prove nor refute")

    def test_a_worker_passes_the_memory_cap(self):
        acl2 = self.session()
        self.assertFalse(acl2.proves(ENDLESS_GOAL, "(:memory 1 :timeout 5)"))
        self.assertRegex(" ".join(acl2.output.split()), "memory limit|died")
        self.assert_unspoilt(acl2)

    def test_a_cap_beyond_any_machine_is_no_cap(self):
        acl2 = self.session()
        for megabytes in (2**44 + 1, 10**23):
            self.assertTrue(acl2.proves(TRUE_GOAL, f"(:memory {megabytes})"))

    def test_the_engine_killed_mid_goal(self):
        acl2 = self.session()
        for name in ("planner", "supervisor"):
            with self.subTest(name):
                processes = self.start_endless_goal(acl2)
                os.kill(engine_processes(acl2, name)[0], signal.SIGKILL)
                self.assert_fails_then_recovers(acl2, "engine died")
                self.assert_all_end(processes)

    def test_the_engine_frozen_mid_goal(self):
        acl2 = self.session()
        acl2.run(":q\n(setq |smtlink-pipe|::*patience* 3)\n(lp)")
        processes = self.start_endless_goal(acl2)
        os.kill(engine_processes(acl2, "supervisor")[0], signal.SIGSTOP)
        self.assert_fails_then_recovers(acl2, "stopped answering")
        self.assert_all_end(processes)

    def test_processes_killed_between_goals(self):
        acl2 = self.session()
        for name in ("worker", "planner", "supervisor"):
            with self.subTest(name):
                self.assertTrue(acl2.proves(TRUE_GOAL), acl2.output)
                victims = engine_processes(acl2, name)
                doomed = victims if name == "worker" else engine_processes(acl2)
                for pid in victims:
                    with contextlib.suppress(ProcessLookupError):  # An abandoned worker ends soon.
                        os.kill(pid, signal.SIGKILL)
                self.assert_all_end(doomed)
                self.assert_unspoilt(acl2)

    def test_control_c(self):
        acl2 = self.session()
        processes = self.start_endless_goal(acl2)
        acl2.process.send_signal(signal.SIGINT)
        self.assert_all_end(processes)
        self.assertNotIn("Q.E.D.", acl2.read_until(b"ACL2 !>", seconds=60))
        self.assert_unspoilt(acl2)

    def test_acl2_killed_outright(self):
        acl2 = self.session()
        processes = self.start_endless_goal(acl2)
        acl2.process.kill()
        self.assert_all_end(processes)

    def test_one_engine_serves_every_goal_and_exits_with_acl2(self):
        acl2 = self.session()
        self.assertEqual(engine_processes(acl2), [])
        self.assertTrue(acl2.proves(TRUE_GOAL))
        engine = engine_processes(acl2, "supervisor")
        self.assert_unspoilt(acl2)
        self.assertEqual(engine_processes(acl2, "supervisor"), engine)
        processes = engine_processes(acl2)
        acl2.send("(good-bye)")
        self.assert_all_end(processes)

    def test_a_saved_image_starts_its_own_engine(self):
        image = self.scratch() / "saved"
        acl2 = self.session()
        self.assertTrue(acl2.proves(TRUE_GOAL))
        processes = engine_processes(acl2)
        # On Debian's GCL, save-exec cannot see that a folder exists.
        acl2.send(":q\n#+gcl (defun our-probe-file (name) (or (probe-file name) (si::stat name)))")
        acl2.send(f'(save-exec {lisp_string(image)} "with Smtlink")')
        acl2.process.communicate(timeout=300)
        self.assert_all_end(processes)
        with Acl2(str(image)) as restarted:
            self.assert_unspoilt(restarted)

    def test_the_environment_redirects_nothing(self):
        folder = self.scratch()
        for name in ("smtlink", "z3", "b2sum", "sh", "env"):
            (folder / name).write_text("#!/bin/false\n")
            (folder / name).chmod(0o755)
        (folder / "libz3.so.4").write_text("not a library")
        acl2 = self.session()
        acl2.run(f'(setenv$ "PATH" {lisp_string(folder)})')
        acl2.run(f'(setenv$ "LD_LIBRARY_PATH" {lisp_string(folder)})')
        self.assert_unspoilt(acl2)

    def test_checksums_without_b2sum(self):
        acl2 = self.session()
        acl2.run(':q\n(setq |smtlink-pipe|::*b2sum* "/no/b2sum")\n(lp)')
        expected = subprocess.check_output(["cksum", SMTLINK], text=True).rsplit(maxsplit=1)[0]
        self.assert_says(acl2.run("(smtlink::engine-checksums)"), expected)
        # The books hold the other kind, and a mismatch of any kind is refused.
        self.assertFalse(acl2.proves(TRUE_GOAL))

    def test_odd_names_stay_data(self):
        acl2 = self.session()
        a, b = "|a \"b\" ) (assert false) %41 \xe9|", "|; $(x) '\\| \n|"
        types = f"(and (rationalp {a}) (rationalp {b}))"
        self.assertTrue(acl2.proves(f"(implies {types} (<= (* 2 {a} {b}) (+ (* {a} {a}) (* {b} {b}))))"))
        self.assertFalse(acl2.proves(f"(implies {types} (<= {a} {b}))"))
        acl2.require(
            f"(assert-event (> (cdr (assoc '{a} (@ smtlink-counterexample)))"
            f"                 (cdr (assoc '{b} (@ smtlink-counterexample)))))"
        )

    def test_malformed_options_given_to_the_processor_directly(self):
        acl2 = self.session()
        hint = "(smtlink::trusted-processor clause 7 state)"
        self.assertFalse(acl2.proves(TRUE_GOAL, hint, hint=":clause-processor"))
        self.assert_says(acl2.output, "are not keywords and values")

    def test_oversized_goals_are_refused(self):
        acl2 = self.session()
        acl2.require("(defun nest (n x) (declare (xargs :mode :program))"  # By halves, to spare the stack.
                     "  (if (= n 1) (list x) (nest (floor n 2) (nest (ceiling n 2) x))))")
        acl2.require("(defun double (n x) (if (zp n) x (double (- n 1) (cons x x))))")
        for constant, reason in (("(nest 10001 0)", "nests more than"), ("(double 23 0)", "conses")):
            acl2.run(
                f"(mv-let (error plan certificate state)"
                f"  (smtlink::find-plan (list (list 'equal 'x (kwote {constant}))) nil state)"
                f'  (value (cw "~@0 ~x1" error (list plan certificate))))'
            )
            self.assert_says(acl2.output, reason)
        self.assertFalse(acl2.proves("(implies (rationalp x) (< 0 (expt x 1000000001)))", "(:timeout 5)"))
        self.assert_unspoilt(acl2)
