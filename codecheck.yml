---
# Written by scripts/write_listings.py. `make` recreates every file listed here.
version: https://codecheck.org.uk/spec/config/1.0/
source: data/README.md names the source of every input.
manifest:
  - file: figures/ledger.csv
    comment: "Every printed result, with its computed value and verdict"
  - file: figures/claims.csv
    comment: "Every claim of the five texts, with its computed answer"
  - file: figures/overview/figure_1.json
    comment: "00_overview: Figure 1, the plotted numbers"
  - file: figures/overview/figure_1.pdf
    comment: "00_overview: Figure 1, as PDF"
  - file: figures/overview/figure_1.png
    comment: "00_overview: Figure 1. The subject and the answers."
  - file: figures/overview/figure_1.svg
    comment: "00_overview: Figure 1, as SVG"
  - file: figures/overview/figure_2.json
    comment: "00_overview: Figure 2, the plotted numbers"
  - file: figures/overview/figure_2.pdf
    comment: "00_overview: Figure 2, as PDF"
  - file: figures/overview/figure_2.png
    comment: "00_overview: Figure 2. The verdicts, table by table."
  - file: figures/overview/figure_2.svg
    comment: "00_overview: Figure 2, as SVG"
  - file: figures/overview/table_1.csv
    comment: "00_overview: Table 1. Every claim of the five texts, in our words."
  - file: figures/overview/table_2.csv
    comment: "00_overview: Table 2. The verdicts."
  - file: figures/overview/table_3.csv
    comment: "00_overview: Table 3. Every table and figure of the papers."
  - file: figures/overview/table_4.csv
    comment: "00_overview: Table 4. The publications, ranked by the open verdicts that their tables would settle."
  - file: figures/overview/table_5.csv
    comment: "00_overview: Table 5. The verdicts by their evidence."
  - file: figures/overview/table_6.csv
    comment: "00_overview: Table 6. Why results are quoted."
  - file: figures/overview/manifest.csv
    comment: "00_overview: The list of its files"
  - file: figures/elbro/claims.csv
    comment: "01_elbro: This text's claims, with our answers"
  - file: figures/elbro/figure_1.json
    comment: "01_elbro: Figure 1, the plotted numbers"
  - file: figures/elbro/figure_1.pdf
    comment: "01_elbro: Figure 1, as PDF"
  - file: figures/elbro/figure_1.png
    comment: "01_elbro: Figure 1. Free volume of solvents and of amorphous (non-crystalline) polymers at 25 °C."
  - file: figures/elbro/figure_1.svg
    comment: "01_elbro: Figure 1, as SVG"
  - file: figures/elbro/figure_2.json
    comment: "01_elbro: Figure 2, the plotted numbers"
  - file: figures/elbro/figure_2.pdf
    comment: "01_elbro: Figure 2, as PDF"
  - file: figures/elbro/figure_2.png
    comment: "01_elbro: Figure 2. Error in the total pressure of hydrocarbon mixtures at 25 or 35 °C. Cₙ is the straight alkane of n carbons."
  - file: figures/elbro/figure_2.svg
    comment: "01_elbro: Figure 2, as SVG"
  - file: figures/elbro/figure_3.json
    comment: "01_elbro: Figure 3, the plotted numbers"
  - file: figures/elbro/figure_3.pdf
    comment: "01_elbro: Figure 3, as PDF"
  - file: figures/elbro/figure_3.png
    comment: "01_elbro: Figure 3. Activity coefficients at infinite dilution in long alkanes at 80 °C. The points are from the compilation of Brouwer and others."
  - file: figures/elbro/figure_3.svg
    comment: "01_elbro: Figure 3, as SVG"
  - file: figures/elbro/figure_4.json
    comment: "01_elbro: Figure 4, the plotted numbers"
  - file: figures/elbro/figure_4.pdf
    comment: "01_elbro: Figure 4, as PDF"
  - file: figures/elbro/figure_4.png
    comment: "01_elbro: Figure 4. Our Ω₁∞ for the systems of Table II, beside the measurements of Newman and Prausnitz (rows 1–10), Nandi and others (11–12), and Lichtenthaler and others (13–16)."
  - file: figures/elbro/figure_4.svg
    comment: "01_elbro: Figure 4, as SVG"
  - file: figures/elbro/figure_5.json
    comment: "01_elbro: Figure 5, the plotted numbers"
  - file: figures/elbro/figure_5.pdf
    comment: "01_elbro: Figure 5, as PDF"
  - file: figures/elbro/figure_5.png
    comment: "01_elbro: Figure 5. The deviations of Table III. The dots are scored on measured points, with nothing fitted; where those lack the solvent-rich end, they lie too high."
  - file: figures/elbro/figure_5.svg
    comment: "01_elbro: Figure 5, as SVG"
  - file: figures/elbro/figure_5a.json
    comment: "01_elbro: Figure 5a, the plotted numbers"
  - file: figures/elbro/figure_5a.pdf
    comment: "01_elbro: Figure 5a, as PDF"
  - file: figures/elbro/figure_5a.png
    comment: "01_elbro: Figure 5a. The χ that each row of Table III implies, beside the handbook's and the median of each isotherm that another laboratory measured within 15 K, both at the compositions nearest to those implied."
  - file: figures/elbro/figure_5a.svg
    comment: "01_elbro: Figure 5a, as SVG"
  - file: figures/elbro/figure_5a.txt
    comment: "01_elbro: Figure 5a, the sources of its points"
  - file: figures/elbro/figure_6.json
    comment: "01_elbro: Figure 6, the plotted numbers"
  - file: figures/elbro/figure_6.pdf
    comment: "01_elbro: Figure 6, as PDF"
  - file: figures/elbro/figure_6.png
    comment: "01_elbro: Figure 6. Cyclohexane in PIB at 298 K (row 2 of Table III)."
  - file: figures/elbro/figure_6.svg
    comment: "01_elbro: Figure 6, as SVG"
  - file: figures/elbro/figure_6.txt
    comment: "01_elbro: Figure 6, the sources of its points"
  - file: figures/elbro/figure_7.json
    comment: "01_elbro: Figure 7, the plotted numbers"
  - file: figures/elbro/figure_7.pdf
    comment: "01_elbro: Figure 7, as PDF"
  - file: figures/elbro/figure_7.png
    comment: "01_elbro: Figure 7. Ethyl acetate in PVAc at 303 K (row 11 of Table III)."
  - file: figures/elbro/figure_7.svg
    comment: "01_elbro: Figure 7, as SVG"
  - file: figures/elbro/figure_7.txt
    comment: "01_elbro: Figure 7, the sources of its points"
  - file: figures/elbro/figure_8.json
    comment: "01_elbro: Figure 8, the plotted numbers"
  - file: figures/elbro/figure_8.pdf
    comment: "01_elbro: Figure 8, as PDF"
  - file: figures/elbro/figure_8.png
    comment: "01_elbro: Figure 8. Eq 16 with each size term, for 1-propanol in PVAc at 313 K (row 4 of Table V)."
  - file: figures/elbro/figure_8.svg
    comment: "01_elbro: Figure 8, as SVG"
  - file: figures/elbro/figure_8.txt
    comment: "01_elbro: Figure 8, the sources of its points"
  - file: figures/elbro/figure_9.json
    comment: "01_elbro: Figure 9, the plotted numbers"
  - file: figures/elbro/figure_9.pdf
    comment: "01_elbro: Figure 9, as PDF"
  - file: figures/elbro/figure_9.png
    comment: "01_elbro: Figure 9. Eq 16 with each size term, for tetrachloromethane in PS at 293 K (row 7 of Table V)."
  - file: figures/elbro/figure_9.svg
    comment: "01_elbro: Figure 9, as SVG"
  - file: figures/elbro/figure_9a.json
    comment: "01_elbro: Figure 9a, the plotted numbers"
  - file: figures/elbro/figure_9a.pdf
    comment: "01_elbro: Figure 9a, as PDF"
  - file: figures/elbro/figure_9a.png
    comment: "01_elbro: Figure 9a. The χ that each row of Table V implies, beside the handbook's and the median of each isotherm that another laboratory measured within 15 K, both at the compositions nearest to those implied."
  - file: figures/elbro/figure_9a.svg
    comment: "01_elbro: Figure 9a, as SVG"
  - file: figures/elbro/figure_9a.txt
    comment: "01_elbro: Figure 9a, the sources of its points"
  - file: figures/elbro/findings.csv
    comment: "01_elbro: The faults found in this paper"
  - file: figures/elbro/fingerprint.txt
    comment: "01_elbro: A digest of the code and data that gave the scores"
  - file: figures/elbro/ledger.csv
    comment: "01_elbro: This paper's rows of the ledger"
  - file: figures/elbro/scores_above_raoult.csv
    comment: "01_elbro: Our scores against public measurements"
  - file: figures/elbro/scores_faults.csv
    comment: "01_elbro: Our scores against public measurements"
  - file: figures/elbro/scores_figure_2.csv
    comment: "01_elbro: Our scores against public measurements"
  - file: figures/elbro/scores_homologue_predictions.csv
    comment: "01_elbro: Our scores against public measurements"
  - file: figures/elbro/scores_known_points.csv
    comment: "01_elbro: Our scores against public measurements"
  - file: figures/elbro/scores_real_vapour.csv
    comment: "01_elbro: Our scores against public measurements"
  - file: figures/elbro/scores_table_3_tests.csv
    comment: "01_elbro: Our scores against public measurements"
  - file: figures/elbro/scores_table_3_true_rows.csv
    comment: "01_elbro: Our scores against public measurements"
  - file: figures/elbro/scores_table_5_by_curve.csv
    comment: "01_elbro: Our scores against public measurements"
  - file: figures/elbro/scores_table_5_tests.csv
    comment: "01_elbro: Our scores against public measurements"
  - file: figures/elbro/scores_table_5_true_rows.csv
    comment: "01_elbro: Our scores against public measurements"
  - file: figures/elbro/scores_table_5_usual_volumes.csv
    comment: "01_elbro: Our scores against public measurements"
  - file: figures/elbro/table_1.csv
    comment: "01_elbro: Table I, printed beside computed"
  - file: figures/elbro/table_2.csv
    comment: "01_elbro: Table II, printed beside computed"
  - file: figures/elbro/table_3.csv
    comment: "01_elbro: Table III, printed beside computed"
  - file: figures/elbro/table_4.csv
    comment: "01_elbro: Table IV, as printed"
  - file: figures/elbro/table_5.csv
    comment: "01_elbro: Table V, printed beside computed"
  - file: figures/elbro/table_iva.csv
    comment: "01_elbro: Table IVa. The pairs of Table IV, with our energies a₁₂, a₂₁ in K; the paper does not print its own."
  - file: figures/elbro/text.csv
    comment: "01_elbro: Text, printed beside computed"
  - file: figures/elbro/manifest.csv
    comment: "01_elbro: The list of its files"
  - file: figures/cheng/claims.csv
    comment: "02_cheng: This text's claims, with our answers"
  - file: figures/cheng/figure_1.json
    comment: "02_cheng: Figure 1, the plotted numbers"
  - file: figures/cheng/figure_1.pdf
    comment: "02_cheng: Figure 1, as PDF"
  - file: figures/cheng/figure_1.png
    comment: "02_cheng: Figure 1. Mean error against β. For the dotted curve, the isotherms were found without the new model's own column of Table 1, so they know nothing of the β that the authors chose."
  - file: figures/cheng/figure_1.svg
    comment: "02_cheng: Figure 1, as SVG"
  - file: figures/cheng/figure_2.json
    comment: "02_cheng: Figure 2, the plotted numbers"
  - file: figures/cheng/figure_2.pdf
    comment: "02_cheng: Figure 2, as PDF"
  - file: figures/cheng/figure_2.png
    comment: "02_cheng: Figure 2. Error against β for the paper's four examples, with the polymer's molar mass in brackets."
  - file: figures/cheng/figure_2.svg
    comment: "02_cheng: Figure 2, as SVG"
  - file: figures/cheng/figure_3.json
    comment: "02_cheng: Figure 3, the plotted numbers"
  - file: figures/cheng/figure_3.pdf
    comment: "02_cheng: Figure 3, as PDF"
  - file: figures/cheng/figure_3.png
    comment: "02_cheng: Figure 3. The activity of benzene in PVAc(48000) at 303.15 K (row 13). UNIFAC runs below the points, and the free-volume terms close the gap."
  - file: figures/cheng/figure_3.svg
    comment: "02_cheng: Figure 3, as SVG"
  - file: figures/cheng/figure_3.txt
    comment: "02_cheng: Figure 3, the sources of its points"
  - file: figures/cheng/figure_4.json
    comment: "02_cheng: Figure 4, the plotted numbers"
  - file: figures/cheng/figure_4.pdf
    comment: "02_cheng: Figure 4, as PDF"
  - file: figures/cheng/figure_4.png
    comment: "02_cheng: Figure 4. The activity of 1-propanol in PVAc(170000) at 303.15 K (row 16). Every curve passes 1. These points follow EFV-1.2, which Table 1 ranks last here."
  - file: figures/cheng/figure_4.svg
    comment: "02_cheng: Figure 4, as SVG"
  - file: figures/cheng/figure_4.txt
    comment: "02_cheng: Figure 4, the sources of its points"
  - file: figures/cheng/figure_5.json
    comment: "02_cheng: Figure 5, the plotted numbers"
  - file: figures/cheng/figure_5.pdf
    comment: "02_cheng: Figure 5, as PDF"
  - file: figures/cheng/figure_5.png
    comment: "02_cheng: Figure 5. The activity of methanol in PVAc(74000) at 323.15 K (row 19). Here the free-volume terms overshoot most of the points."
  - file: figures/cheng/figure_5.svg
    comment: "02_cheng: Figure 5, as SVG"
  - file: figures/cheng/figure_5.txt
    comment: "02_cheng: Figure 5, the sources of its points"
  - file: figures/cheng/figure_6.json
    comment: "02_cheng: Figure 6, the plotted numbers"
  - file: figures/cheng/figure_6.pdf
    comment: "02_cheng: Figure 6, as PDF"
  - file: figures/cheng/figure_6.png
    comment: "02_cheng: Figure 6. The activity of benzene in PEO(5700) at 343.15 K (row 7). The measurements differ among themselves as much as the models do."
  - file: figures/cheng/figure_6.svg
    comment: "02_cheng: Figure 6, as SVG"
  - file: figures/cheng/figure_6.txt
    comment: "02_cheng: Figure 6, the sources of its points"
  - file: figures/cheng/figure_6a.json
    comment: "02_cheng: Figure 6a, the plotted numbers"
  - file: figures/cheng/figure_6a.pdf
    comment: "02_cheng: Figure 6a, as PDF"
  - file: figures/cheng/figure_6a.png
    comment: "02_cheng: Figure 6a. The χ that each row of Table 1 implies, beside the handbook's and the median of each isotherm that another laboratory measured within 15 K, both at the compositions nearest to those implied."
  - file: figures/cheng/figure_6a.svg
    comment: "02_cheng: Figure 6a, as SVG"
  - file: figures/cheng/figure_6a.txt
    comment: "02_cheng: Figure 6a, the sources of its points"
  - file: figures/cheng/findings.csv
    comment: "02_cheng: The faults found in this paper"
  - file: figures/cheng/fingerprint.txt
    comment: "02_cheng: A digest of the code and data that gave the scores"
  - file: figures/cheng/ledger.csv
    comment: "02_cheng: This paper's rows of the ledger"
  - file: figures/cheng/scores_beta.csv
    comment: "02_cheng: Our scores against public measurements"
  - file: figures/cheng/scores_table_1_tests.csv
    comment: "02_cheng: Our scores against public measurements"
  - file: figures/cheng/scores_table_1_true_rows.csv
    comment: "02_cheng: Our scores against public measurements"
  - file: figures/cheng/scores_true_scans.csv
    comment: "02_cheng: Our scores against public measurements"
  - file: figures/cheng/table_1.csv
    comment: "02_cheng: Table 1, printed beside computed"
  - file: figures/cheng/table_1a.csv
    comment: "02_cheng: Table 1a. Mean AAD in per cent."
  - file: figures/cheng/table_1b.csv
    comment: "02_cheng: Table 1b. The ranking restated, with AAD in per cent."
  - file: figures/cheng/text.csv
    comment: "02_cheng: Text, printed beside computed"
  - file: figures/cheng/manifest.csv
    comment: "02_cheng: The list of its files"
  - file: figures/keshmirizadeh/claims.csv
    comment: "03_keshmirizadeh: This text's claims, with our answers"
  - file: figures/keshmirizadeh/figure_1.json
    comment: "03_keshmirizadeh: Figure 1, the plotted numbers"
  - file: figures/keshmirizadeh/figure_1.pdf
    comment: "03_keshmirizadeh: Figure 1, as PDF"
  - file: figures/keshmirizadeh/figure_1.png
    comment: "03_keshmirizadeh: Figure 1. A coiled chain of 19 beads in its sphere, among solvent molecules (open)."
  - file: figures/keshmirizadeh/figure_1.svg
    comment: "03_keshmirizadeh: Figure 1, as SVG"
  - file: figures/keshmirizadeh/figure_2.json
    comment: "03_keshmirizadeh: Figure 2, the plotted numbers"
  - file: figures/keshmirizadeh/figure_2.pdf
    comment: "03_keshmirizadeh: Figure 2, as PDF"
  - file: figures/keshmirizadeh/figure_2.png
    comment: "03_keshmirizadeh: Figure 2. A semi-extended chain of 19 beads in its sphere, among solvent molecules (open)."
  - file: figures/keshmirizadeh/figure_2.svg
    comment: "03_keshmirizadeh: Figure 2, as SVG"
  - file: figures/keshmirizadeh/figure_3.json
    comment: "03_keshmirizadeh: Figure 3, the plotted numbers"
  - file: figures/keshmirizadeh/figure_3.pdf
    comment: "03_keshmirizadeh: Figure 3, as PDF"
  - file: figures/keshmirizadeh/figure_3.png
    comment: "03_keshmirizadeh: Figure 3. A fully extended chain of 19 beads in its sphere, among solvent molecules (open)."
  - file: figures/keshmirizadeh/figure_3.svg
    comment: "03_keshmirizadeh: Figure 3, as SVG"
  - file: figures/keshmirizadeh/figure_4.json
    comment: "03_keshmirizadeh: Figure 4, the plotted numbers"
  - file: figures/keshmirizadeh/figure_4.pdf
    comment: "03_keshmirizadeh: Figure 4, as PDF"
  - file: figures/keshmirizadeh/figure_4.png
    comment: "03_keshmirizadeh: Figure 4. The activity of chloroform in PS of 290,000 g/mol at 25 °C. Filled points are those of the paper that are public."
  - file: figures/keshmirizadeh/figure_4.svg
    comment: "03_keshmirizadeh: Figure 4, as SVG"
  - file: figures/keshmirizadeh/figure_4.txt
    comment: "03_keshmirizadeh: Figure 4, the sources of its points"
  - file: figures/keshmirizadeh/figure_5.json
    comment: "03_keshmirizadeh: Figure 5, the plotted numbers"
  - file: figures/keshmirizadeh/figure_5.pdf
    comment: "03_keshmirizadeh: Figure 5, as PDF"
  - file: figures/keshmirizadeh/figure_5.png
    comment: "03_keshmirizadeh: Figure 5. The activity of cyclohexane in PIB of 100,000 g/mol at 25 °C. Filled points are those of the paper that are public."
  - file: figures/keshmirizadeh/figure_5.svg
    comment: "03_keshmirizadeh: Figure 5, as SVG"
  - file: figures/keshmirizadeh/figure_5.txt
    comment: "03_keshmirizadeh: Figure 5, the sources of its points"
  - file: figures/keshmirizadeh/figure_6.json
    comment: "03_keshmirizadeh: Figure 6, the plotted numbers"
  - file: figures/keshmirizadeh/figure_6.pdf
    comment: "03_keshmirizadeh: Figure 6, as PDF"
  - file: figures/keshmirizadeh/figure_6.png
    comment: "03_keshmirizadeh: Figure 6. The paper's consistency plot for chloroform in PS, with the curves and points of Figure 4."
  - file: figures/keshmirizadeh/figure_6.svg
    comment: "03_keshmirizadeh: Figure 6, as SVG"
  - file: figures/keshmirizadeh/figure_6.txt
    comment: "03_keshmirizadeh: Figure 6, the sources of its points"
  - file: figures/keshmirizadeh/figure_7.json
    comment: "03_keshmirizadeh: Figure 7, the plotted numbers"
  - file: figures/keshmirizadeh/figure_7.pdf
    comment: "03_keshmirizadeh: Figure 7, as PDF"
  - file: figures/keshmirizadeh/figure_7.png
    comment: "03_keshmirizadeh: Figure 7. The paper's consistency plot for cyclohexane in PIB, with the curves and points of Figure 5."
  - file: figures/keshmirizadeh/figure_7.svg
    comment: "03_keshmirizadeh: Figure 7, as SVG"
  - file: figures/keshmirizadeh/figure_7.txt
    comment: "03_keshmirizadeh: Figure 7, the sources of its points"
  - file: figures/keshmirizadeh/figure_8.json
    comment: "03_keshmirizadeh: Figure 8, the plotted numbers"
  - file: figures/keshmirizadeh/figure_8.pdf
    comment: "03_keshmirizadeh: Figure 8, as PDF"
  - file: figures/keshmirizadeh/figure_8.png
    comment: "03_keshmirizadeh: Figure 8. The diameters of Table 1 against the molar mass."
  - file: figures/keshmirizadeh/figure_8.svg
    comment: "03_keshmirizadeh: Figure 8, as SVG"
  - file: figures/keshmirizadeh/findings.csv
    comment: "03_keshmirizadeh: The faults found in this paper"
  - file: figures/keshmirizadeh/fingerprint.txt
    comment: "03_keshmirizadeh: A digest of the code and data that gave the scores"
  - file: figures/keshmirizadeh/ledger.csv
    comment: "03_keshmirizadeh: This paper's rows of the ledger"
  - file: figures/keshmirizadeh/scores_acetone.csv
    comment: "03_keshmirizadeh: Our scores against public measurements"
  - file: figures/keshmirizadeh/scores_agreement.csv
    comment: "03_keshmirizadeh: Our scores against public measurements"
  - file: figures/keshmirizadeh/scores_agreement.txt
    comment: "03_keshmirizadeh: The warnings that came with scores_agreement.csv"
  - file: figures/keshmirizadeh/scores_diameter_scan.csv
    comment: "03_keshmirizadeh: Our scores against public measurements"
  - file: figures/keshmirizadeh/scores_diameter_scan.txt
    comment: "03_keshmirizadeh: The warnings that came with scores_diameter_scan.csv"
  - file: figures/keshmirizadeh/scores_doubts.csv
    comment: "03_keshmirizadeh: Our scores against public measurements"
  - file: figures/keshmirizadeh/scores_doubts.txt
    comment: "03_keshmirizadeh: The warnings that came with scores_doubts.csv"
  - file: figures/keshmirizadeh/scores_table_1.csv
    comment: "03_keshmirizadeh: Our scores against public measurements"
  - file: figures/keshmirizadeh/scores_table_1.txt
    comment: "03_keshmirizadeh: The warnings that came with scores_table_1.csv"
  - file: figures/keshmirizadeh/scores_three_models.csv
    comment: "03_keshmirizadeh: Our scores against public measurements"
  - file: figures/keshmirizadeh/scores_three_models.txt
    comment: "03_keshmirizadeh: The warnings that came with scores_three_models.csv"
  - file: figures/keshmirizadeh/scores_true_rows.csv
    comment: "03_keshmirizadeh: Our scores against public measurements"
  - file: figures/keshmirizadeh/table_1.csv
    comment: "03_keshmirizadeh: Table 1, printed beside computed"
  - file: figures/keshmirizadeh/table_1a.csv
    comment: "03_keshmirizadeh: Table 1a. Our own fits of three models to each isotherm with several points: the mean error in a₁, in %."
  - file: figures/keshmirizadeh/table_2.csv
    comment: "03_keshmirizadeh: Table 2, printed beside computed"
  - file: figures/keshmirizadeh/table_3.csv
    comment: "03_keshmirizadeh: Table 3, printed beside computed"
  - file: figures/keshmirizadeh/manifest.csv
    comment: "03_keshmirizadeh: The list of its files"
  - file: figures/pfennig/claims.csv
    comment: "04_pfennig: This text's claims, with our answers"
  - file: figures/pfennig/figure_1.json
    comment: "04_pfennig: Figure 1, the plotted numbers"
  - file: figures/pfennig/figure_1.pdf
    comment: "04_pfennig: Figure 1, as PDF"
  - file: figures/pfennig/figure_1.png
    comment: "04_pfennig: Figure 1. The activity of water in PEO at 34.6 °C, from the printed parameters."
  - file: figures/pfennig/figure_1.svg
    comment: "04_pfennig: Figure 1, as SVG"
  - file: figures/pfennig/figure_2.json
    comment: "04_pfennig: Figure 2, the plotted numbers"
  - file: figures/pfennig/figure_2.pdf
    comment: "04_pfennig: Figure 2, as PDF"
  - file: figures/pfennig/figure_2.png
    comment: "04_pfennig: Figure 2. The activity of carbon tetrachloride in PPO at 5.53 °C, from the printed parameters."
  - file: figures/pfennig/figure_2.svg
    comment: "04_pfennig: Figure 2, as SVG"
  - file: figures/pfennig/figure_3.json
    comment: "04_pfennig: Figure 3, the plotted numbers"
  - file: figures/pfennig/figure_3.pdf
    comment: "04_pfennig: Figure 3, as PDF"
  - file: figures/pfennig/figure_3.png
    comment: "04_pfennig: Figure 3. The activity of chloroform in PPO at 5.53 °C, from the printed parameters."
  - file: figures/pfennig/figure_3.svg
    comment: "04_pfennig: Figure 3, as SVG"
  - file: figures/pfennig/figure_3a.json
    comment: "04_pfennig: Figure 3a, the plotted numbers"
  - file: figures/pfennig/figure_3a.pdf
    comment: "04_pfennig: Figure 3a, as PDF"
  - file: figures/pfennig/figure_3a.png
    comment: "04_pfennig: Figure 3a. All eight rows of Table III. This figure is ours."
  - file: figures/pfennig/figure_3a.svg
    comment: "04_pfennig: Figure 3a, as SVG"
  - file: figures/pfennig/figure_3a.txt
    comment: "04_pfennig: Figure 3a, the sources of its points"
  - file: figures/pfennig/figure_4.json
    comment: "04_pfennig: Figure 4, the plotted numbers"
  - file: figures/pfennig/figure_4.pdf
    comment: "04_pfennig: Figure 4, as PDF"
  - file: figures/pfennig/figure_4.png
    comment: "04_pfennig: Figure 4. The parts of the Helmholtz energy of mixing for chloroform in PPO at 5.53 °C, per gram of mixture."
  - file: figures/pfennig/figure_4.svg
    comment: "04_pfennig: Figure 4, as SVG"
  - file: figures/pfennig/figure_4a.json
    comment: "04_pfennig: Figure 4a, the plotted numbers"
  - file: figures/pfennig/figure_4a.pdf
    comment: "04_pfennig: Figure 4a, as PDF"
  - file: figures/pfennig/figure_4a.png
    comment: "04_pfennig: Figure 4a. The approach to pure solvent."
  - file: figures/pfennig/figure_4a.svg
    comment: "04_pfennig: Figure 4a, as SVG"
  - file: figures/pfennig/findings.csv
    comment: "04_pfennig: The faults found in this paper"
  - file: figures/pfennig/fingerprint.txt
    comment: "04_pfennig: A digest of the code and data that gave the scores"
  - file: figures/pfennig/ledger.csv
    comment: "04_pfennig: This paper's rows of the ledger"
  - file: figures/pfennig/scores_polar_polymers.csv
    comment: "04_pfennig: Our scores against public measurements"
  - file: figures/pfennig/table_1.csv
    comment: "04_pfennig: Table I, printed beside computed"
  - file: figures/pfennig/table_2.csv
    comment: "04_pfennig: Table II, as printed"
  - file: figures/pfennig/table_3.csv
    comment: "04_pfennig: Table III, printed beside computed"
  - file: figures/pfennig/table_4.csv
    comment: "04_pfennig: Table IV, printed beside computed"
  - file: figures/pfennig/table_iiia.csv
    comment: "04_pfennig: Table IIIa. The two dilute limits."
  - file: figures/pfennig/table_iiib.csv
    comment: "04_pfennig: Table IIIb. The correlation of the two fitted parameters."
  - file: figures/pfennig/table_iiic.csv
    comment: "04_pfennig: Table IIIc. Our fits of the model to public isotherms, and the correlations."
  - file: figures/pfennig/manifest.csv
    comment: "04_pfennig: The list of its files"
  - file: figures/lecture/claims.csv
    comment: "05_lecture: This text's claims, with our answers"
  - file: figures/lecture/figure_1.json
    comment: "05_lecture: Figure 1, the plotted numbers"
  - file: figures/lecture/figure_1.pdf
    comment: "05_lecture: Figure 1, as PDF"
  - file: figures/lecture/figure_1.png
    comment: "05_lecture: Figure 1. Three components at 400 K by Oishi–Prausnitz."
  - file: figures/lecture/figure_1.svg
    comment: "05_lecture: Figure 1, as SVG"
  - file: figures/lecture/figure_2.json
    comment: "05_lecture: Figure 2, the plotted numbers"
  - file: figures/lecture/figure_2.pdf
    comment: "05_lecture: Figure 2, as PDF"
  - file: figures/lecture/figure_2.png
    comment: "05_lecture: Figure 2. The pure lattice fluids at 348 K. In A the loop dips far below the frame."
  - file: figures/lecture/figure_2.svg
    comment: "05_lecture: Figure 2, as SVG"
  - file: figures/lecture/figure_3.json
    comment: "05_lecture: Figure 3, the plotted numbers"
  - file: figures/lecture/figure_3.pdf
    comment: "05_lecture: Figure 3, as PDF"
  - file: figures/lecture/figure_3.png
    comment: "05_lecture: Figure 3. How well our High–Danner refit predicts substances that it was not fitted to."
  - file: figures/lecture/figure_3.svg
    comment: "05_lecture: Figure 3, as SVG"
  - file: figures/lecture/figure_4.json
    comment: "05_lecture: Figure 4, the plotted numbers"
  - file: figures/lecture/figure_4.pdf
    comment: "05_lecture: Figure 4, as PDF"
  - file: figures/lecture/figure_4.png
    comment: "05_lecture: Figure 4. The error of the series."
  - file: figures/lecture/figure_4.svg
    comment: "05_lecture: Figure 4, as SVG"
  - file: figures/lecture/figure_5.json
    comment: "05_lecture: Figure 5, the plotted numbers"
  - file: figures/lecture/figure_5.pdf
    comment: "05_lecture: Figure 5, as PDF"
  - file: figures/lecture/figure_5.png
    comment: "05_lecture: Figure 5. Hard spheres in the Percus–Yevick approximation."
  - file: figures/lecture/figure_5.svg
    comment: "05_lecture: Figure 5, as SVG"
  - file: figures/lecture/figure_6.json
    comment: "05_lecture: Figure 6, the plotted numbers"
  - file: figures/lecture/figure_6.pdf
    comment: "05_lecture: Figure 6, as PDF"
  - file: figures/lecture/figure_6.png
    comment: "05_lecture: Figure 6. Predicted and measured isotherms at 298 K. Kumar's curve lies on that of Panayiotou–Vera."
  - file: figures/lecture/figure_6.svg
    comment: "05_lecture: Figure 6, as SVG"
  - file: figures/lecture/figure_7.json
    comment: "05_lecture: Figure 7, the plotted numbers"
  - file: figures/lecture/figure_7.pdf
    comment: "05_lecture: Figure 7, as PDF"
  - file: figures/lecture/figure_7.png
    comment: "05_lecture: Figure 7. High–Danner with and without the binary term."
  - file: figures/lecture/figure_7.svg
    comment: "05_lecture: Figure 7, as SVG"
  - file: figures/lecture/figure_7.txt
    comment: "05_lecture: Figure 7, the sources of its points"
  - file: figures/lecture/fingerprint.txt
    comment: "05_lecture: A digest of the code and data that gave the scores"
  - file: figures/lecture/scores_by_system.csv
    comment: "05_lecture: Our scores against public measurements"
  - file: figures/lecture/scores_isotherms.csv
    comment: "05_lecture: Our scores against public measurements"
  - file: figures/lecture/table_1.csv
    comment: "05_lecture: Table 1. Benzene in PIB at w₁ = 0.2 and 298.15 K."
  - file: figures/lecture/table_2.csv
    comment: "05_lecture: Table 2. Mean error in a₁ in Figure 6, per cent."
  - file: figures/lecture/table_3.csv
    comment: "05_lecture: Table 3. Ω₁∞ for the systems of Elbro's Table II. High–Danner is our refit."
  - file: figures/lecture/table_4.csv
    comment: "05_lecture: Table 4. Mean absolute error in Ω₁∞, per cent."
  - file: figures/lecture/table_5.csv
    comment: "05_lecture: Table 5. Errors on the 2,435 points that all six models predict."
  - file: figures/lecture/table_6.csv
    comment: "05_lecture: Table 6. The polymer's ε in J/mol, and Panayiotou–Vera's mean error in Ω₁∞ in per cent."
  - file: figures/lecture/table_7.csv
    comment: "05_lecture: Table 7. High–Danner's mean |Δ| over the points that the term covers."
  - file: figures/lecture/manifest.csv
    comment: "05_lecture: The list of its files"
  - file: figures/public_data/figure_1.json
    comment: "06_public_data: Figure 1, the plotted numbers"
  - file: figures/public_data/figure_1.pdf
    comment: "06_public_data: Figure 1, as PDF"
  - file: figures/public_data/figure_1.png
    comment: "06_public_data: Figure 1. Mean error of each model, with its 95 % interval."
  - file: figures/public_data/figure_1.svg
    comment: "06_public_data: Figure 1, as SVG"
  - file: figures/public_data/figure_2.json
    comment: "06_public_data: Figure 2, the plotted numbers"
  - file: figures/public_data/figure_2.pdf
    comment: "06_public_data: Figure 2, as PDF"
  - file: figures/public_data/figure_2.png
    comment: "06_public_data: Figure 2. Predicted against measured, as counts of rows."
  - file: figures/public_data/figure_2.svg
    comment: "06_public_data: Figure 2, as SVG"
  - file: figures/public_data/figure_3.json
    comment: "06_public_data: Figure 3, the plotted numbers"
  - file: figures/public_data/figure_3.pdf
    comment: "06_public_data: Figure 3, as PDF"
  - file: figures/public_data/figure_3.png
    comment: "06_public_data: Figure 3. The errors of the recommended model."
  - file: figures/public_data/figure_3.svg
    comment: "06_public_data: Figure 3, as SVG"
  - file: figures/public_data/table_1.csv
    comment: "06_public_data: Table 1. What became of every row."
  - file: figures/public_data/table_10.csv
    comment: "06_public_data: Table 10. The ordinary systems, by the evidence of the others."
  - file: figures/public_data/table_2.csv
    comment: "06_public_data: Table 2. Rows that each model answers and refuses."
  - file: figures/public_data/table_3.csv
    comment: "06_public_data: Table 3. Errors in Ω₁∞, best first."
  - file: figures/public_data/table_3a.csv
    comment: "06_public_data: Table 3a. Mean |Δ| with the trained model cross-validated."
  - file: figures/public_data/table_4.csv
    comment: "06_public_data: Table 4. Mean |Δ| by polymer."
  - file: figures/public_data/table_5.csv
    comment: "06_public_data: Table 5. Mean |Δ| by solvent family."
  - file: figures/public_data/table_6.csv
    comment: "06_public_data: Table 6. Mean Δ for water, by polymer."
  - file: figures/public_data/table_6a.csv
    comment: "06_public_data: Table 6a. Mean |Δ| of Elbro's three equations, on the 441 rows of like in like and on all."
  - file: figures/public_data/table_7.csv
    comment: "06_public_data: Table 7. The claims beyond the papers' own tables, as the gain in mean |Δ|."
  - file: figures/public_data/table_8.csv
    comment: "06_public_data: Table 8. The library's half-widths."
  - file: figures/public_data/table_8a.csv
    comment: "06_public_data: Table 8a. Mean |Δ| in Ω₁∞, with each publication predicted from the others."
  - file: figures/public_data/table_9.csv
    comment: "06_public_data: Table 9. The ordinary band on each polymer, when fitted without it."
  - file: figures/public_data/manifest.csv
    comment: "06_public_data: The list of its files"
  - file: figures/your_own_system/figure_1.json
    comment: "07_your_own_system: Figure 1, the plotted numbers"
  - file: figures/your_own_system/figure_1.pdf
    comment: "07_your_own_system: Figure 1, as PDF"
  - file: figures/your_own_system/figure_1.png
    comment: "07_your_own_system: Figure 1. The predicted isotherm of 2-butanone in PS at 298.15 K, with a second opinion."
  - file: figures/your_own_system/figure_1.svg
    comment: "07_your_own_system: Figure 1, as SVG"
  - file: figures/your_own_system/figure_2.json
    comment: "07_your_own_system: Figure 2, the plotted numbers"
  - file: figures/your_own_system/figure_2.pdf
    comment: "07_your_own_system: Figure 2, as PDF"
  - file: figures/your_own_system/figure_2.png
    comment: "07_your_own_system: Figure 2. MEK in polystyrene at 298.15 K: the prediction, two fits, and the measured points."
  - file: figures/your_own_system/figure_2.svg
    comment: "07_your_own_system: Figure 2, as SVG"
  - file: figures/your_own_system/fingerprint.txt
    comment: "07_your_own_system: A digest of the code and data that gave the scores"
  - file: figures/your_own_system/scores_bawn.csv
    comment: "07_your_own_system: Our scores against public measurements"
  - file: figures/your_own_system/scores_bawn.txt
    comment: "07_your_own_system: The warnings that came with scores_bawn.csv"
  - file: figures/your_own_system/scores_three_sources.csv
    comment: "07_your_own_system: Our scores against public measurements"
  - file: figures/your_own_system/scores_three_sources.txt
    comment: "07_your_own_system: The warnings that came with scores_three_sources.csv"
  - file: figures/your_own_system/table_1.csv
    comment: "07_your_own_system: Table 1. Errors against the file, with nothing fitted."
  - file: figures/your_own_system/table_2.csv
    comment: "07_your_own_system: Table 2. Errors against the measured isotherm."
  - file: figures/your_own_system/table_3.csv
    comment: "07_your_own_system: Table 3. Benzene in natural rubber: mean error of a₁ on the held-back points, in %."
  - file: figures/your_own_system/table_4.csv
    comment: "07_your_own_system: Table 4. Residual 2-butanone in PS at equilibrium, in ppm, with its 80 % band."
  - file: figures/your_own_system/manifest.csv
    comment: "07_your_own_system: The list of its files"
  - file: figures/isotherms/figure_1.json
    comment: "08_isotherms: Figure 1, the plotted numbers"
  - file: figures/isotherms/figure_1.pdf
    comment: "08_isotherms: Figure 1, as PDF"
  - file: figures/isotherms/figure_1.png
    comment: "08_isotherms: Figure 1. Measured isotherms, with four models through them."
  - file: figures/isotherms/figure_1.svg
    comment: "08_isotherms: Figure 1, as SVG"
  - file: figures/isotherms/figure_2.json
    comment: "08_isotherms: Figure 2, the plotted numbers"
  - file: figures/isotherms/figure_2.pdf
    comment: "08_isotherms: Figure 2, as PDF"
  - file: figures/isotherms/figure_2.png
    comment: "08_isotherms: Figure 2. Mean error of each model, with its 95 % interval."
  - file: figures/isotherms/figure_2.svg
    comment: "08_isotherms: Figure 2, as SVG"
  - file: figures/isotherms/figure_3.json
    comment: "08_isotherms: Figure 3, the plotted numbers"
  - file: figures/isotherms/figure_3.pdf
    comment: "08_isotherms: Figure 3, as PDF"
  - file: figures/isotherms/figure_3.png
    comment: "08_isotherms: Figure 3. Errors against composition."
  - file: figures/isotherms/figure_3.svg
    comment: "08_isotherms: Figure 3, as SVG"
  - file: figures/isotherms/figure_4.json
    comment: "08_isotherms: Figure 4, the plotted numbers"
  - file: figures/isotherms/figure_4.pdf
    comment: "08_isotherms: Figure 4, as PDF"
  - file: figures/isotherms/figure_4.png
    comment: "08_isotherms: Figure 4. The error of Entropic-FV on the 60 systems that both sets hold."
  - file: figures/isotherms/figure_4.svg
    comment: "08_isotherms: Figure 4, as SVG"
  - file: figures/isotherms/table_1.csv
    comment: "08_isotherms: Table 1. What became of every row."
  - file: figures/isotherms/table_10.csv
    comment: "08_isotherms: Table 10. The recommended model against its aims, with 95 % intervals."
  - file: figures/isotherms/table_11.csv
    comment: "08_isotherms: Table 11. The band by case; a point can be in several."
  - file: figures/isotherms/table_12.csv
    comment: "08_isotherms: Table 12. The band by polymer, melts and glasses together."
  - file: figures/isotherms/table_12a.csv
    comment: "08_isotherms: Table 12a. Mean |Δ| on 1,446 points of 61 systems, with each publication predicted from the others."
  - file: figures/isotherms/table_13.csv
    comment: "08_isotherms: Table 13. The headline figures under other choices."
  - file: figures/isotherms/table_2.csv
    comment: "08_isotherms: Table 2. Errors in the activity, best first, on 2,435 points of 108 systems in melts and 618 of 33 in glasses."
  - file: figures/isotherms/table_2a.csv
    comment: "08_isotherms: Table 2a. The trained model among the others in melts, as trained and then cross-validated."
  - file: figures/isotherms/table_3.csv
    comment: "08_isotherms: Table 3. Mean |Δ| by polymer."
  - file: figures/isotherms/table_4.csv
    comment: "08_isotherms: Table 4. Mean |Δ| in melts, by solvent family."
  - file: figures/isotherms/table_5.csv
    comment: "08_isotherms: Table 5. Mean |Δ| for water, which the tables above leave out."
  - file: figures/isotherms/table_6.csv
    comment: "08_isotherms: Table 6. The claims on isotherms of melts, as the gain in mean |Δ|."
  - file: figures/isotherms/table_7.csv
    comment: "08_isotherms: Table 7. The answer to each claim by resampling systems, with the gain in brackets."
  - file: figures/isotherms/table_8.csv
    comment: "08_isotherms: Table 8. Errors on the 362 hidden points that all four fits reach, of 92 isotherms tried."
  - file: figures/isotherms/table_9.csv
    comment: "08_isotherms: Table 9. The contests between fitted models, on hidden points."
  - file: figures/isotherms/manifest.csv
    comment: "08_isotherms: The list of its files"
