; All of Smtlink's raw Lisp.  pipe.lisp says what each entry point does.
; No ACL2 package has a lower-case name, so no ACL2 function can share a name with a helper here.
(in-package "smtlink-pipe")

(defparameter *patience* 15) ; Seconds.  A working engine speaks every second or two.
(defparameter *folder* (acl2::f-get-global 'acl2::connected-book-directory acl2::*the-live-state*))
(defparameter *b2sum* "/usr/bin/b2sum") ; Without it, POSIX has cksum.
(defvar *links* (list nil nil)) ; To the standard engine and the custom one.
(defstruct link input output process busy owner (buffer (make-string 65536)))

; A forked or restarted ACL2 must leave its ancestor's engine alone.
(defun this-acl2 () (cons (acl2::getpid$) acl2::*saved-build-date-lst*))

; GCL has no timeouts, cannot reap a child, and does not recover from writing to a dead one.
; Its C may call only what GCL itself calls, which in GCL 2.7 leaves out `open'.
; A text is always a fresh simple string, which in GCL 2.7 has no fill pointer.
#+gcl (si::clines "#include <signal.h>" "#include <sys/socket.h>"
"extern int dup(int), dup2(int, int), close(int);"
"extern int waitpid(int, int *, int), fileno(void *), getc(void *);"
"extern long write(int, const void *, unsigned long);"
"int smtlink_set_patience(object stream, int seconds) {"
"  struct timeval t = {seconds, 0};"
"  setsockopt(fileno(stream->sm.sm_fp), SOL_SOCKET, SO_SNDTIMEO, &t, sizeof t);"
"  return setsockopt(fileno(stream->sm.sm_fp), SOL_SOCKET, SO_RCVTIMEO, &t, sizeof t); }"
"int smtlink_write_all(object stream, object text) {"
"  struct sigaction old, ignore = {.sa_handler = SIG_IGN};"
"  long done = 0, count = 1;"
"  sigaction(SIGPIPE, &ignore, &old);"
"  for (; done < text->st.st_dim && count > 0; done += count)"
"    count = write(fileno(stream->sm.sm_fp), text->st.st_self + done, text->st.st_dim - done);"
"  sigaction(SIGPIPE, &old, 0);"
"  return count > 0; }"
"int smtlink_read_part(object stream, object part) {"
"  int count = 0, c = 0;"
"  while (c != 10 && count < part->st.st_dim && (c = getc(stream->sm.sm_fp)) >= 0)"
"    part->st.st_self[count++] = c;"
"  return c < 0 ? 0 : count; }"
"int smtlink_end_child(int pid) { kill(pid, SIGKILL); return waitpid(pid, 0, 0); }"
"int smtlink_swap_stderr(object stream) {"
"  int old = dup(2); dup2(fileno(stream->sm.sm_fp), 2); return old; }"
"int smtlink_restore_stderr(int fd) { dup2(fd, 2); return close(fd); }")
#+gcl (si::defentry set-patience (si::object si::int) (si::int "smtlink_set_patience"))
#+gcl (si::defentry write-all (si::object si::object) (si::int "smtlink_write_all"))
#+gcl (si::defentry read-part (si::object si::object) (si::int "smtlink_read_part"))
#+gcl (si::defentry end-child (si::int) (si::int "smtlink_end_child"))
#+gcl (si::defentry swap-stderr (si::object) (si::int "smtlink_swap_stderr"))
#+gcl (si::defentry restore-stderr (si::int) (si::int "smtlink_restore_stderr"))

(defun link-send (link text)
  #+gcl (eql 1 (write-all (link-output link) (concatenate 'string text (string #\Newline))))
  #-gcl (ignore-errors (write-line text (link-output link)) (finish-output (link-output link)) t))

(defun link-receive (link)
  #+gcl (loop with buffer = (link-buffer link)
              for count = (read-part (link-input link) buffer) while (plusp count)
              for ended = (eql (char buffer (1- count)) #\Newline)
              collect (subseq buffer 0 (if ended (1- count) count)) into parts
              ;; Not by a string stream, which cannot pass 16 MB.
              when ended return (if (cdr parts) (coerce (mapcan (lambda (s) (coerce s 'list)) parts) 'string)
                                  (car parts)))
  #-gcl (handler-case (multiple-value-bind (line cut-short) (read-line (link-input link) nil nil)
                        (and (not cut-short) line))
          (stream-error () nil)))

; For any Lisp: sys-call starts the shell in the background, on two named pipes.
(defun start-shell-on-fifos (command)
  (let* ((script (format nil "d=$(mktemp -d) && mkfifo \"$d/in\" \"$d/out\" && printf %s \"$d\" && ~
                    ({ rm -r \"$d\"; exec ~{~A ~}; } <\"$d/in\" >\"$d/out\") >/dev/null 2>&1 &"
                         command))
         (folder (nth-value 1 (acl2::system-call+ "/bin/sh" (list "-c" script))))
         (output (open (format nil "~A/in" folder) :direction :output :if-exists :append)))
    (make-link :output output :input (open (format nil "~A/out" folder)))))

(defun start-shell (command)
  (cond #+gcl
        (t (let* ((stderr (with-open-file (null "/dev/null" :direction :output :if-exists :append)
                            (swap-stderr null))) ; GCL announces each child there.
                  (both (unwind-protect (si::run-process (car command) (cdr command))
                          (restore-stderr stderr)))
                  (link (make-link :input (two-way-stream-input-stream both)
                                   :output (two-way-stream-output-stream both))))
             (set-patience (link-input link) *patience*)
             (set-patience (link-output link) *patience*)
             (link-send link "echo $$")
             (setf (link-process link) (parse-integer (link-receive link)))
             link))
        #+sbcl
        ((not (member :smtlink-sys-call *features*))
         (let ((process (sb-ext:run-program (car command) (cdr command) :input :stream
                                            :output :stream :error nil :wait nil
                                            :external-format :latin-1)))
           (setf (sb-impl::fd-stream-timeout (sb-ext:process-output process)) (float *patience*))
           (make-link :input (sb-ext:process-output process)
                      :output (sb-ext:process-input process) :process process)))
        #+ccl
        (t (let ((process (ccl:run-program (car command) (cdr command) :input :stream
                                           :output :stream :error nil :wait nil :sharing :lock)))
             (make-link :input (ccl:external-process-output-stream process)
                        :output (ccl:external-process-input-stream process) :process process)))
        (t (start-shell-on-fifos command))))

(defun end-link (link)
  (let ((process (link-process link)))
    (when process
      #+gcl (end-child process)
      #+sbcl (progn (sb-ext:process-kill process 9) (sb-ext:process-wait process))
      #+ccl (ccl:signal-external-process process 9 :error-if-exited nil)))
  (dolist (stream (list (link-output link) (link-input link)))
    (ignore-errors (close stream #-gcl :abort #-gcl t))))

; Starts a shell whose $e is the engine, and which first prints the checksums.  The standard
; engine gets none of ACL2's environment, so that nothing there can redirect it or its libraries.
; OpenBLAS would start a thread for each core as it is loaded.
(defun survey (custom)
  (let ((link (start-shell `("/usr/bin/env" ,@(if custom nil '("-i")) "OPENBLAS_NUM_THREADS=1" "/bin/sh")))
        (folder (format nil "~{~A~}" (substitute "'\\''" #\' (coerce *folder* 'list)))))
    (link-send link (format nil "d='~A../..'; e=$d/bin/smtlink; ~
                                 test -x \"$e\" || e=$d/build/bin/smtlink; ~
                                 z=$(\"$e\" z3-library </dev/null); sum='~A -l 256'; ~
                                 test -x ~:*~A || sum='command -p cksum'; ~
                                 echo $($sum <\"$e\") $($sum <\"$z\")" folder *b2sum*))
    (setf (link-owner link) (this-acl2))
    (values link (link-receive link))))

(defun smtlink::engine-checksums ()
  (multiple-value-bind (link checksums) (survey nil) (end-link link) checksums))

(defmacro engine-link (custom) `(nth (if ,custom 1 0) *links*))

(defun smtlink::engine-end (custom keep)
  (let ((link (engine-link custom)))
    (cond ((null link))
          (keep (setf (link-busy link) nil))
          (t (setf (engine-link custom) nil)
             (when (equal (link-owner link) (this-acl2)) (end-link link)))))
  nil)

(defun live-link (custom)
  (let ((link (engine-link custom)))
    (and link (equal (link-owner link) (this-acl2)) link)))

(defun smtlink::engine-send (custom text)
  (and (live-link custom) (link-send (live-link custom) text)))

; An interrupt while waiting ends the engine.  On SBCL and CCL the first only zeroes a time limit.
(defun smtlink::engine-receive (custom &aux (link (live-link custom)) line)
  (unwind-protect (setq line (and link (not (eql acl2::*acl2-time-limit* 0)) (link-receive link)))
    (unless line (smtlink::engine-end custom nil))))

(defun start-engine (custom)
  (smtlink::engine-end custom nil)
  (multiple-value-bind (link checksums) (survey custom)
    (cond ((equal checksums (symbol-value 'smtlink::*engine-checksums*))
           (setf (engine-link custom) link)
           (link-send link (format nil "exec \"$e\" serve --acl2 ~D~:[~; --custom~]"
                                   (or (acl2::getpid$) 0) custom))
           (if (equal (smtlink::engine-receive custom) "smtlink 1") nil :dead))
          (t (end-link link) :changed))))

(defun smtlink::engine-begin (custom text)
  (let ((link (live-link custom)))
    (or (and custom
             (not (assoc :smtlink-custom
                         (acl2::global-val 'acl2::ttags-seen (acl2::w acl2::*the-live-state*))))
             :forbidden)
        (and (not (and link (not (shiftf (link-busy link) t)) (link-send link text)))
             (or (start-engine custom)
                 (progn (setf (link-busy (engine-link custom)) t)
                        (if (smtlink::engine-send custom text) nil :dead)))))))

(defun smtlink::engine-refuted (custom formula)
  (let ((text (with-standard-io-syntax (let ((*print-readably* nil)) (prin1-to-string formula)))))
    (smtlink::engine-send custom (concatenate 'string "refuted? " text))
    (let ((reply (smtlink::engine-receive custom)))
      (cond ((equal reply (concatenate 'string "refuted " text)) :yes)
            ((equal reply "unrefuted") :no)
            (t (smtlink::engine-end custom nil))))))
