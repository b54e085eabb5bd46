#include "planner/test_host.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <sstream>

#include "term/primitives.h"
#include "term/term.h"
#include "wire/text.h"
#include "work/meter.h"

namespace smtlink::planner {
namespace {

using term::sym;

constexpr std::string_view kAcl2 = R"(
  (defmacro <= (a b) `(not (< ,b ,a)))
  (defmacro >= (a b) `(not (< ,a ,b)))
  (defmacro > (a b) `(< ,b ,a))
  (defmacro real/rationalp (x) `(rationalp ,x))
  (defmacro complex/complex-rationalp (x) `(complex-rationalp ,x))
  (defmacro fix-real (x) `(rfix ,x))
  (defmacro theory-lemma (name formula) `(defthm ,name ,formula))
  (defun implies (p q) (if p (if q t nil) t))
  (defun iff (p q) (if p (if q t nil) (if q nil t)))
  (defun xor (p q) (if p (if q nil t) (if q t nil)))
  (defun fix (x) (if (acl2-numberp x) x 0))
  (defun rfix (x) (if (rationalp x) x 0))
  (defun ifix (x) (if (integerp x) x 0))
  (defun nfix (x) (if (and (integerp x) (>= x 0)) x 0))
  (defun natp (x) (and (integerp x) (<= 0 x)))
  (defun posp (x) (and (integerp x) (< 0 x)))
  (defun bitp (x) (or (equal x 0) (equal x 1)))
  (defun zp (x) (if (integerp x) (<= x 0) t))
  (defun zip (x) (if (integerp x) (equal x 0) t))
  (defun abs (x) (if (< x 0) (- x) x))
  (defun signum (x) (if (equal x 0) 0 (if (< x 0) -1 1)))
  (defun min (x y) (if (< x y) x y))
  (defun max (x y) (if (> x y) x y))
  (defun ceiling (i j) (- (floor (- i) j)))
  (defun truncate (i j) (if (< (/ i j) 0) (ceiling i j) (floor i j)))
  (defun mod (x y) (- x (* (floor x y) y)))
  (defun evenp (x) (integerp (* x (/ 2))))
  (defun oddp (x) (not (evenp x)))
  (defun ash (i c) (floor (* (ifix i) (expt 2 c)) 1))
  (defun lognot (i) (+ (- (ifix i)) -1))
  (defun atom (x) (not (consp x)))
  (defun endp (x) (atom x))
  (defstub acl2-count (x) t)
  (defun true-listp (x) (if (consp x) (true-listp (cdr x)) (equal x nil)))
  (defun len (x) (if (consp x) (+ 1 (len (cdr x))) 0))
  (defun binary-append (x y) (if (endp x) y (cons (car x) (append (cdr x) y)))))";

// (MACRO . FUNCTION), for those that take any number of arguments.
constexpr std::string_view kAssociative = R"(
  ((+ . binary-+) (* . binary-*) (append . binary-append)
   (logand . binary-logand) (logior . binary-logior) (logxor . binary-logxor)))";

template <typename... Arguments>
Value call(std::string_view function, const Arguments&... arguments) {
  return Value::list({Value::symbol(function), arguments...});
}

// One step of the macros that no template can express. Any other form comes back as it is.
Value expand_builtin(const Value& form) {
  static const std::vector<Value> associative = read_lisp(kAssociative).items();
  const std::string& name = form.car().text();
  const Value& first = form[1];
  const Value rest = Value::cons(form.car(), form.cdr().cdr());
  const bool is_unary = form.length() == 2;
  for (const Value& entry : associative) {
    if (entry.car() == form.car()) return is_unary ? first : call(entry.cdr().text(), first, rest);
  }
  if (name == "AND") return is_unary ? first : call("IF", first, rest, Value());
  if (name == "OR") return is_unary ? first : call("IF", first, first, rest);
  if ((name == "LIST" || name == "COND") && form.cdr().is_nil()) return {};
  if (name == "LIST") return call("CONS", first, rest);
  if (name == "COND")
    return first[0] == sym<"T">() ? first[1] : call("IF", first[0], first[1], rest);
  if (name == "-") return is_unary ? call("UNARY--", first) : call("+", first, call("-", form[2]));
  if (name == "/") return is_unary ? call("UNARY-/", first) : call("*", first, call("/", form[2]));
  if (name != "LET*") return form;
  if (first.is_nil()) return form[2];
  return call("LET", Value::list({first[0]}), call("LET*", first.cdr(), form[2]));
}

// FORM, with each ,FORMAL replaced by its argument.
Value fill(const Value& form, const Value& formals, const Value& args) {
  if (form.is_cons())
    return Value::cons(fill(form.car(), formals, args), fill(form.cdr(), formals, args));
  for (std::size_t i = 0; i < formals.length(); ++i) {
    if (form == Value::symbol("," + formals[i].text())) return args[i];
  }
  return form;
}

void split(const Value& term, bool truth, std::vector<Value>& literals) {
  const bool is_conjunction = term.car() == sym<"IF">() && term[3] == term::quote({});
  if (term.car() == sym<"NOT">()) return split(term[1], !truth, literals);
  if (truth ? is_conjunction : term.car() == sym<"IMPLIES">()) {
    split(term[1], true, literals);
    split(term[2], truth, literals);
  } else {
    literals.push_back(Value::cons(term, Value::boolean(truth)));
  }
}

std::vector<Value> functions_in(const Value& term) {
  std::vector<Value> names;
  term::for_each_call(term, [&](const Value& each) {
    if (std::ranges::count(names, each.car()) == 0) names.push_back(each.car());
  });
  return names;
}

Value read_forms(std::string_view text) { return read_lisp("(" + std::string(text) + ")"); }

std::vector<Value> read_books(const std::filesystem::path& folder) {
  std::vector<Value> books;
  for (const auto& file : std::filesystem::directory_iterator(folder)) {
    if (file.path().extension() != ".lisp") continue;
    std::ostringstream text;
    text << std::ifstream(file.path()).rdbuf();
    books.push_back(read_forms(text.str()));
  }
  return books;
}

}  // namespace

Value read_lisp(std::string_view text) {
  std::string plain;
  bool in_comment = false;
  for (const char c : text) {
    in_comment = c == ';' || (in_comment && c != '\n');
    if (in_comment || c == '`') continue;
    plain += c == '\n' ? ' ' : static_cast<char>(std::toupper(c));
    if (c == '+' && plain.ends_with("#+")) plain.resize(plain.size() - 2);
  }
  return wire::parse(plain);
}

TestHost::TestHost() {
  static const std::vector<Value> books = read_books(SMTLINK_SOURCE_DIR "/books/theories");
  for (const Value& form : read_forms(kAcl2).items()) submit(form, Origin::kAcl2);
  for (const Value& book : books) {
    for (const Value& form : book.items()) submit(form, Origin::kLibrary);
  }
}

void TestHost::submit(std::string_view events) {
  for (const Value& form : read_forms(events).items()) submit(form, Origin::kUser);
}

void TestHost::submit(const Value& form, Origin origin) {
  if (!form.is_cons()) return;
  if (const Value expansion = expand(form); expansion != form) return submit(expansion, origin);
  const std::string& kind = form.car().text();
  if (kind == "ENCAPSULATE") {
    for (const Value& signature : form[1].items())
      submit(call("DEFSTUB", signature.car().car()), origin);
    for (const Value& inner : form.cdr().cdr().items()) submit(inner, origin);
  }
  if (kind.starts_with("DEF")) events_.try_emplace(form[1].text(), Event{form, origin});
  if (kind == "DEFTHM" && origin == Origin::kUser) theorems_.push_back(form[1]);
}

void TestHost::undo() {
  events_.erase(theorems_.back().text());
  theorems_.pop_back();
  told_ = std::min(told_, theorems_.size());
}

Value TestHost::expand(const Value& form) const {
  const auto found = events_.find(form.car().text());
  if (found == events_.end()) return expand_builtin(form);
  const Value& macro = found->second.form;
  return macro.car() == sym<"DEFMACRO">() ? fill(macro[3], macro[2], form.cdr()) : form;
}

Value TestHost::translate(const Value& form) const {
  if (!form.is_cons()) {
    if (!form.is_symbol() || form.is_nil() || form == sym<"T">()) return term::quote(form);
    return form.text().starts_with('\'') ? term::quote(Value::symbol(form.text().substr(1))) : form;
  }
  if (term::is_quoted(form)) return form;
  if (const Value expansion = expand(form); expansion != form) return translate(expansion);
  std::vector<Value> args;
  if (form.car() == sym<"LET">()) {
    const Value body = translate(form[2]);
    const std::vector<Value> formals = term::variables(body);
    const std::vector<Value> bindings = form[1].items();
    for (const Value& formal : formals) {
      const auto binding = std::ranges::find(bindings, formal, &Value::car);
      args.push_back(binding == bindings.end() ? formal : translate((*binding)[1]));
    }
    return Value::cons(call("LAMBDA", Value::list(formals), body), Value::list(args));
  }
  for (const Value& arg : form.cdr().items()) args.push_back(translate(arg));
  const auto found = events_.find(form.car().text());
  const bool is_ours = found != events_.end() && found->second.origin == Origin::kLibrary;
  return Value::cons(Value::symbol(form.car().text(), is_ours ? "SMTLINK" : ""), Value::list(args));
}

Value TestHost::literals(std::string_view goal) const {
  std::vector<Value> found;
  split(term(goal), false, found);
  return Value::list(found);
}

// A theorem, or a function's equation.
Value TestHost::formula(const Value& name) const {
  const auto found = events_.find(name.text());
  if (found == events_.end()) {
    if (!term::is_primitive(name) && term::op_of(name) == term::Op::kOther)
      ADD_FAILURE() << "The test's host does not know " << wire::print(name);
    return {};
  }
  const Value& form = found->second.form;
  if (form.car() == sym<"DEFSTUB">()) return {};
  if (form.car() == sym<"DEFTHM">()) return translate(form[2]);
  return translate(call("EQUAL", Value::cons(form[1], form[2]), form.items().back()));
}

Value TestHost::describe_function(const Value& name) const {
  const auto found = events_.find(name.text());
  const Value equation = formula(name);
  std::vector<Value> properties{
      Value::keyword("DEFINITION"), equation, Value::keyword("PREDEFINED"),
      Value::boolean(found == events_.end() || found->second.origin == Origin::kAcl2)};
  if (std::ranges::count(functions_in(equation[2]), name) > 0) {
    const Value measured = term::variables(equation[2]).front();
    properties.insert(properties.end(), {Value::keyword("RECURSIVE"), Value::list({name}),
                                         Value::keyword("MEASURE"), call("ACL2-COUNT", measured),
                                         Value::keyword("MEASURED"), Value::list({measured})});
  }
  return Value::list(properties);
}

Value TestHost::rules(const Value& function) const {
  std::vector<Value> found;
  for (const Value& name : theorems_) {
    const Value& form = events_.at(name.text()).form;
    if (form[4].car() == function)
      found.push_back(Value::list({form[3], translate(form[4]), formula(name), name}));
  }
  return Value::list(found);
}

// An event's number is the theorem's position.
Value TestHost::news(const Value& stamp) {
  auto next = static_cast<std::int64_t>(stamp.is_nil() ? 0 : told_);
  std::vector<Value> answer{sym<"T">(), Value::integer(next - 1)};
  for (; next < std::ssize(theorems_); ++next) {
    const Value& name = theorems_[next];
    answer.push_back(Value::list(std::vector{Value::integer(next), name},
                                 Value::list(functions_in(formula(name)))));
  }
  told_ = theorems_.size();
  return Value::list(answer);
}

Value TestHost::ask(const Value& query) {
  const work::Uncounted uncounted;
  queries_.push_back(query);
  const Value& subject = query[1];
  if (query.car().is_keyword("FUNCTION")) return describe_function(subject);
  if (query.car().is_keyword("THEOREM")) return formula(subject);
  if (query.car().is_keyword("RULES")) return rules(subject);
  if (query.car().is_keyword("NEWS")) return news(subject);
  if (!query.car().is_keyword("THEOREMS")) return {};
  std::vector<Value> formulas;
  for (const Value& name : subject.items()) formulas.push_back(formula(name));
  return Value::list(formulas);
}

}  // namespace smtlink::planner
