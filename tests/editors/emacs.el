;;; Real Emacs and Eglot, set up by the recipe in docs/editors.md.  -*- lexical-binding: t -*-
;;; Run in an empty folder: emacs --batch --load emacs.el PATH/TO/editors.md

(package-initialize) ; as every start but a batch one does
(require 'cl-lib)
(require 'flymake)
(require 'markdown-mode)

(prefer-coding-system 'utf-8)

(with-temp-buffer
  (insert-file-contents (pop command-line-args-left))
  (re-search-forward "^```elisp\n\\([^`]+\\)```")
  (eval-region (match-beginning 1) (match-end 1)))

(defun zhubi-flagged ()
  (mapcar (lambda (d) (buffer-substring-no-properties (flymake-diagnostic-beg d) (flymake-diagnostic-end d)))
          (cl-sort (flymake-diagnostics) #'< :key #'flymake-diagnostic-beg)))

(defun zhubi-expect-squiggles (words)
  "Batch mode has no command loop and is never idle, so this runs what waits for either."
  (let ((deadline (+ (float-time) 120)))
    (while (not (equal (zhubi-flagged) words))
      (when (> (float-time) deadline)
        (error "Expected %S, saw %S" words (zhubi-flagged)))
      (run-hooks 'post-command-hook)
      (mapc #'timer-event-handler (copy-sequence timer-idle-list))
      (flymake-start)
      (accept-process-output nil 0.2))))

(defun zhubi-choose (word title)
  (goto-char (point-min))
  (search-forward word)
  (cl-letf (((symbol-function 'completing-read)
             (lambda (_prompt actions &rest _)
               (cl-find-if (lambda (action) (string-search title action)) (all-completions "" actions)))))
    (let ((eglot-confirm-server-initiated-edits nil)
          (last-nonmenu-event ?\r))
      (set-mark (- (point) (length word)))
      (let ((transient-mark-mode t))
        (call-interactively #'eglot-code-actions)))))

(with-temp-file "说明.md"
  (insert "# 𠮷😀\n\n😀请先按装软件。\n\n我们会一如继往地支持大家。\n"))
(find-file "说明.md")
(zhubi-expect-squiggles '("按装" "一如继往"))
(princ "ok: each typo gets one squiggle\n")

(zhubi-choose "按装" "改为“安装”")
(zhubi-expect-squiggles '("一如继往"))
(cl-assert (string-search "\n😀请先安装软件。\n" (buffer-string)))
(princ "ok: the quick fix mends the typo\n")

(zhubi-choose "一如继往" "项目词典")
(zhubi-expect-squiggles nil)
(cl-assert (equal (with-temp-buffer (insert-file-contents ".zhubi-words.txt") (buffer-string)) "一如继往\n"))
(princ "ok: a word added to the dictionary clears\nemacs: 3 passed, 0 failed\n")
