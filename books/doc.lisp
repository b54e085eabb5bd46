; The manual inside ACL2: `:doc smtlink'.
(in-package "SMTLINK")
(include-book "xdoc/top" :dir :system)

(defxdoc smtlink
  :parents (acl2::proof-automation)
  :short "Prove goals with an SMT solver, or get a counterexample."
  :long "<p>Give the hint @(':smtlink nil'):</p>
@({
 (defthm two-squares
   (implies (and (rationalp x) (rationalp y))
            (<= (* 2 x y) (+ (* x x) (* y y))))
   :hints ((\"Goal\" :smtlink nil)))
})
<p>Smtlink opens definitions, finds types and lemmas, and inducts by itself.  It proves the goal, or
prints a counterexample that ACL2 has confirmed and leaves it in @('(@ smtlink-counterexample)'), or says why
it could do neither.  On a whole theorem, it also lets ACL2 try unaided.</p>

<h3>Books</h3>
<dl>
<dt>@('checked')</dt><dd>ACL2 checks a certificate for each goal.  The trust tag @(':smtlink') only
starts the engine.  A goal whose proof @('smtlink certify --record') has stored is not searched for
again.</dd>
<dt>@('trusted')</dt><dd>The same, but if no certificate is found it takes Z3's word, after
cross-examination and with a warning.  Z3 is sometimes wrong.</dd>
<dt>@('top')</dt><dd>@('trusted'), with the names of earlier versions of Smtlink.</dd>
<dt>@('replay')</dt><dd>ACL2 checks the certificates that @('smtlink certify --record') stored.
There is no trust tag and no engine.</dd>
<dt>@('custom')</dt><dd>Uses a solver of your choice, under a trust tag of its own.</dd>
<dt>@('elementary')</dt><dd>In ACL2(r), beside any of those: lemmas for @('acl2-sqrt'), @('acl2-exp'),
@('acl2-ln'), @('acl2-sine'), @('acl2-cosine') and @('acl2-pi').  An irrational value in a
counterexample is @('(:root TERM LOW HIGH)').</dd>
</dl>

<h3>Options</h3>
<p>In place of @('nil'), give keywords and values.</p>
<dl>
<dt>@(':timeout SECONDS')</dt><dd>The time limit, by default 30.  Waiting for a core does not count.
Each second also buys 1,000 units of work, by which the search is shared out, so that a busy machine
finds the same proof.</dd>
<dt>@(':memory MEGABYTES')</dt><dd>The memory limit of Smtlink's own processes, by default 4096.</dd>
<dt>@(':lemmas (NAME ...)')</dt><dd>Theorems to instantiate by matching.</dd>
<dt>@(':hypotheses ((TERM :hints HINTS) ...)')</dt><dd>Facts to assume, which ACL2 then proves.</dd>
<dt>@(':induct TERM')</dt><dd>Induct, and give each case to Smtlink.</dd>
<dt>@(':invariant TERM')</dt><dd>What holds at each step of a loop, or part of it.</dd>
<dt>@(':auxiliary (TERM ...)')</dt><dd>Lemmas for Smtlink to prove first, each by induction.</dd>
<dt>@(':try (NAME ...)'), @(':open WHEN')</dt><dd>What a search for lemmas prints, to repeat its
proof.</dd>
<dt>@(':picture FILE')</dt><dd>Draw a false goal in one or two variables as SVG.</dd>
<dt>@(':search nil')</dt><dd>Do not search for inductions or lemmas.</dd>
<dt>@(':closed (FUNCTION ...)')</dt><dd>Functions not to open.</dd>
<dt>@(':depth N')</dt><dd>How many nested calls of a recursive function may open.</dd>
<dt>@(':explain t')</dt><dd>Say what the proof used.</dd>
<dt>@(':profile t')</dt><dd>Print the work, time and outcome of each strategy and solver.</dd>
<dt>@(':smtlib FILE')</dt><dd>Write the query as SMT-LIB.</dd>
</dl>
<p>A @(':use'), @(':cases') or @(':induct') hint beside @(':smtlink') applies first.  The hints of
the 2015 paper and of version 2 work too.  In the proof builder, the command is @('smtlink') or
@('(smtlink :timeout 5)').  A package of your own should import @('*smtlink-exports*'), which the book
@('portcullis') defines.  See also @(see set-smtlink-options), @(see acl2::smtlink-defun), @(see
acl2::smtlink-bound), @(see acl2::smtlink-defrule) and @(see acl2::smtlink-default-hint).</p>")

(defxdoc acl2::smtlink-defun
  :parents (smtlink)
  :short "Define a function whose measure @(see smtlink) finds."
  :long "@({
 (smtlink-defun count-up (i n)
   (if (and (integerp i) (integerp n) (< i n)) (count-up (+ i 1) n) i))
})
<p>It takes what @(see defun) takes, and prints the plain @('defun') that repeats the result.  If the
function runs for ever, it shows an input on which it does where it can.  If you give a
@(':measure'), it only proves that the measure works.</p>
<p>@('smtlink-defund'), @('smtlink-define') and @('smtlink-mutual-recursion') do the same for their
namesakes.  A measure may use @('(smtlink-steps x d)'), the number of steps of size @('d') that cover
the distance @('x'), which is 0 unless both are positive.</p>")

(defxdoc acl2::smtlink-bound
  :parents (smtlink)
  :short "Prove a theorem with about the best constant, which @(see smtlink) finds."
  :long "@({
 (smtlink-bound hill-height
   (implies (and (rationalp x) (<= 0 x) (<= x 1)) (<= (* x x (- 1 x)) c))
   :find c :rule-classes nil)
})
<p>The variable of @(':find') must stand in one comparison, as a term or a factor of one.  Smtlink
prints the value that it proved, the inputs that come nearest to it, and the plain @(see defthm) that
repeats the result.  It also takes @(':rule-classes') and @(':otf-flg').  Give other options with
@(see set-smtlink-options).</p>")

(defxdoc acl2::smtlink-defrule
  :parents (smtlink)
  :short "A @('defrule') that @(see smtlink) proves."
  :long "@({
 (smtlink-defrule square-is-not-negative
   (implies (rationalp x) (<= 0 (* x x)))
   :smtlink (:timeout 5))
})
<p>It takes what @('defrule') takes, and @(':smtlink'), whose default is @('nil').  Include
@('std/util/defrule') first.</p>")

(defxdoc set-smtlink-options
  :parents (smtlink)
  :short "Set defaults for @(see smtlink) hints."
  :long "@({
 (set-smtlink-options :timeout 5 :lemmas (sine-bounds))
})
<p>The keys are @(':timeout'), @(':memory'), @(':lemmas'), @(':closed'), @(':depth'), @(':search'),
@(':explain'), @(':profile') and @(':smtlib'), as in a hint; @(':mode'), which chooses among @(':trusted'), @(':checked') and
@(':replay') when several of those books are included; and @(':recording'), the file of
recorded proofs to use outside a book.  Other defaults keep their values.  A hint's lists add to the default ones.</p>
<p>The event is @(see local).  @('set-smtlink-options!') is not.</p>")

(defxdoc acl2::smtlink-default-hint
  :parents (smtlink)
  :short "Try @(see smtlink) briefly on each subgoal that is stable under simplification."
  :long "@({
 (add-default-hints '((smtlink-default-hint)))
 (add-default-hints '((smtlink-default-hint :timeout 3)))
})
<p>The time limit is one second by default.  If Smtlink does not prove the subgoal, it prints
nothing and ACL2 carries on.  With @(':counterexamples t'), it shows each subgoal that is false.</p>")
