# What `build` makes, and from what. It runs in target/proofs, where `source` is this folder.

SHELL := bash
.SHELLFLAGS := -o pipefail -ec
.DELETE_ON_ERROR:
.PHONY: proofs backend

# Fails on a warning. Coq 8.16 has no flag for just those that are on by default.
strictly = { ($(1)) 2>$@.log && [ ! -s $@.log ] || { cat $@.log >&2; false; }; }
coqc := coqc -q -noglob -R coq Lozenge

# The proofs

modules := $(shell cd source/coq && find . -name '*.v' | sed 's|^\./||; s|\.v$$||' | sort)
folders := $(shell cd source && find coq -type d)

proofs: $(modules:%=coq/%.vo) assumptions

coq/%.vo: source/coq/%.v
	$(call strictly,$(coqc) $< -o $@)

# It depends on the folders so as to notice a file that has gone.
requirements.mk: $(modules:%=source/coq/%.v) $(folders:%=source/%)
	mkdir -p $(folders) backend
	$(call strictly,cd source/coq && coqdep -R . Lozenge $(modules:=.v) | grep '\.vo ' \
	  | sed -E 's|\.vo .*: [^ ]+|.vo:|; s|[^ ]+\.vo|coq/&|g') >$@

include requirements.mk

# A line for each theorem, followed by more if it has assumptions.
coq/%.assumptions: coq/%.vo
	sed -nE 's/^ *(Theorem|Corollary|Example) +([^ :({]+).*/\2/p' source/coq/$*.v \
	  | sed 's/.*/Goal True. idtac "&:". Abort. Print Assumptions &./' \
	  | cat <(echo 'From Lozenge Require Import $(subst /,.,$*).') - >coq/$*_assumptions.v
	$(call strictly,$(coqc) coq/$*_assumptions.v) | sed '/:$$/{N; s/\n/ /}' >$@

assumptions: $(patsubst %,coq/%.assumptions,Theorems $(filter Examples/%,$(modules))) requirements.mk
	cat $(filter %.assumptions,$^) >$@

# The back end

units := bridge text lexer primitives parser traps execute json ir_json compiled quote main
ocamlopt := ocamlfind ocamlopt -package uucp,uutf -I backend -inline 200

backend: lozenge-coq build-program

backend/verified.ml: source/backend/Extraction.v coq/Checker/Check.vo coq/Machine/Run.vo \
  coq/Compiler/Compile.vo coq/Machine/FastIR.vo coq/Definition/KindedTyping.vo
	$(call strictly,$(coqc) $< -o backend/Extraction.vo)

# Coq's output is not written to please OCaml's warnings.
backend/verified.cmx: backend/verified.ml
	$(ocamlopt) -w -a -c $<i $<

driver := $(foreach unit,$(units),$(wildcard source/backend/$(unit).mli) source/backend/$(unit).ml)

backend/driver: backend/verified.cmx $(driver)
	cp $(driver) backend
	$(ocamlopt) -w +a-4-40-41-42-44-45-70 -warn-error +a -linkpkg $< $(driver:source/%=%) -o $@

lozenge-coq: source/backend/lozenge-coq backend/driver
	cp $< $@

build-program: source/backend/build-program
	cp $< $@
