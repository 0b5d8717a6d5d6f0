---
# Written by scripts/write_listings.py. `make` recreates every file listed here.
version: https://codecheck.org.uk/spec/config/1.0/
source: data/README.md names the source of every input.
manifest:
  - file: figures/ledger.csv
    comment: "Every printed result, with its computed value and verdict"
  - file: figures/overview/figure_1.json
    comment: "00_overview: Figure 1, the plotted numbers"
  - file: figures/overview/figure_1.pdf
    comment: "00_overview: Figure 1, as PDF"
  - file: figures/overview/figure_1.png
    comment: "00_overview: Figure 1. How much of each table came back."
  - file: figures/overview/figure_1.svg
    comment: "00_overview: Figure 1, as SVG"
  - file: figures/overview/table_1.csv
    comment: "00_overview: Table 1. The scoreboard."
  - file: figures/overview/table_2.csv
    comment: "00_overview: Table 2. Why results are quoted, and what would unlock them."
  - file: figures/overview/manifest.csv
    comment: "00_overview: The list of its files"
  - file: figures/elbro/figure_1.json
    comment: "01_elbro: Figure 1, the plotted numbers"
  - file: figures/elbro/figure_1.pdf
    comment: "01_elbro: Figure 1, as PDF"
  - file: figures/elbro/figure_1.png
    comment: "01_elbro: Figure 1. Free volume of solvents and amorphous polymers at 25 °C."
  - file: figures/elbro/figure_1.svg
    comment: "01_elbro: Figure 1, as SVG"
  - file: figures/elbro/figure_2.json
    comment: "01_elbro: Figure 2, the plotted numbers"
  - file: figures/elbro/figure_2.pdf
    comment: "01_elbro: Figure 2, as PDF"
  - file: figures/elbro/figure_2.png
    comment: "01_elbro: Figure 2. Error in the total pressure of hydrocarbon mixtures, against our smooth fits to public measurements."
  - file: figures/elbro/figure_2.svg
    comment: "01_elbro: Figure 2, as SVG"
  - file: figures/elbro/figure_3.json
    comment: "01_elbro: Figure 3, the plotted numbers"
  - file: figures/elbro/figure_3.pdf
    comment: "01_elbro: Figure 3, as PDF"
  - file: figures/elbro/figure_3.png
    comment: "01_elbro: Figure 3. Activity coefficients at infinite dilution in long alkanes at 80 °C. Measurements from the compilation of Brouwer and others (2021)."
  - file: figures/elbro/figure_3.svg
    comment: "01_elbro: Figure 3, as SVG"
  - file: figures/elbro/figure_4.json
    comment: "01_elbro: Figure 4, the plotted numbers"
  - file: figures/elbro/figure_4.pdf
    comment: "01_elbro: Figure 4, as PDF"
  - file: figures/elbro/figure_4.png
    comment: "01_elbro: Figure 4. Measured and computed Ω₁∞ for the systems of Table II."
  - file: figures/elbro/figure_4.svg
    comment: "01_elbro: Figure 4, as SVG"
  - file: figures/elbro/figure_5.json
    comment: "01_elbro: Figure 5, the plotted numbers"
  - file: figures/elbro/figure_5.pdf
    comment: "01_elbro: Figure 5, as PDF"
  - file: figures/elbro/figure_5.png
    comment: "01_elbro: Figure 5. Mean deviations in activity for the systems of Table III, as printed (open) and as we compute them (filled)."
  - file: figures/elbro/figure_5.svg
    comment: "01_elbro: Figure 5, as SVG"
  - file: figures/elbro/figure_6.json
    comment: "01_elbro: Figure 6, the plotted numbers"
  - file: figures/elbro/figure_6.pdf
    comment: "01_elbro: Figure 6, as PDF"
  - file: figures/elbro/figure_6.png
    comment: "01_elbro: Figure 6. Cyclohexane in PIB at 298 K (row 2 of Table III). The paper's measurements are not to be had; the band is the stand-in."
  - file: figures/elbro/figure_6.svg
    comment: "01_elbro: Figure 6, as SVG"
  - file: figures/elbro/figure_7.json
    comment: "01_elbro: Figure 7, the plotted numbers"
  - file: figures/elbro/figure_7.pdf
    comment: "01_elbro: Figure 7, as PDF"
  - file: figures/elbro/figure_7.png
    comment: "01_elbro: Figure 7. Ethyl acetate in PVAc at 303 K (row 11 of Table III). The paper's measurements are not to be had, and there is no stand-in."
  - file: figures/elbro/figure_7.svg
    comment: "01_elbro: Figure 7, as SVG"
  - file: figures/elbro/figure_8.json
    comment: "01_elbro: Figure 8, the plotted numbers"
  - file: figures/elbro/figure_8.pdf
    comment: "01_elbro: Figure 8, as PDF"
  - file: figures/elbro/figure_8.png
    comment: "01_elbro: Figure 8. 1-propanol in PVAc at 313 K (row 4 of Table V), each size term with its UNIQUAC residual."
  - file: figures/elbro/figure_8.svg
    comment: "01_elbro: Figure 8, as SVG"
  - file: figures/elbro/figure_9.json
    comment: "01_elbro: Figure 9, the plotted numbers"
  - file: figures/elbro/figure_9.pdf
    comment: "01_elbro: Figure 9, as PDF"
  - file: figures/elbro/figure_9.png
    comment: "01_elbro: Figure 9. Tetrachloromethane in PS at 293 K (row 7 of Table V), each size term with its UNIQUAC residual."
  - file: figures/elbro/figure_9.svg
    comment: "01_elbro: Figure 9, as SVG"
  - file: figures/elbro/findings.csv
    comment: "01_elbro: The faults found in this paper"
  - file: figures/elbro/ledger.csv
    comment: "01_elbro: This paper's rows of the ledger"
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
    comment: "01_elbro: Table IVa. The pairs of Table IV with our fitted energies a₁₂, a₂₁ in K; 1 is the solvent."
  - file: figures/elbro/text.csv
    comment: "01_elbro: Text, printed beside computed"
  - file: figures/elbro/manifest.csv
    comment: "01_elbro: The list of its files"
  - file: figures/cheng/figure_1.json
    comment: "02_cheng: Figure 1, the plotted numbers"
  - file: figures/cheng/figure_1.pdf
    comment: "02_cheng: Figure 1, as PDF"
  - file: figures/cheng/figure_1.png
    comment: "02_cheng: Figure 1. Mean error against β: the paper's five values, and our scan of the systems that we can score."
  - file: figures/cheng/figure_1.svg
    comment: "02_cheng: Figure 1, as SVG"
  - file: figures/cheng/figure_2.json
    comment: "02_cheng: Figure 2, the plotted numbers"
  - file: figures/cheng/figure_2.pdf
    comment: "02_cheng: Figure 2, as PDF"
  - file: figures/cheng/figure_2.png
    comment: "02_cheng: Figure 2. Error against β for the paper's example systems; the grey line marks 1.05. The fourth, PVAc + propanol, is drawn only if its isotherm is supplied, since it has no stand-in."
  - file: figures/cheng/figure_2.svg
    comment: "02_cheng: Figure 2, as SVG"
  - file: figures/cheng/figure_3.json
    comment: "02_cheng: Figure 3, the plotted numbers"
  - file: figures/cheng/figure_3.pdf
    comment: "02_cheng: Figure 3, as PDF"
  - file: figures/cheng/figure_3.png
    comment: "02_cheng: Figure 3. PVAc(48000) + benzene at 303.15 K (row 13). The paper's measurements are not to be had."
  - file: figures/cheng/figure_3.svg
    comment: "02_cheng: Figure 3, as SVG"
  - file: figures/cheng/figure_4.json
    comment: "02_cheng: Figure 4, the plotted numbers"
  - file: figures/cheng/figure_4.pdf
    comment: "02_cheng: Figure 4, as PDF"
  - file: figures/cheng/figure_4.png
    comment: "02_cheng: Figure 4. PVAc(170000) + 1-propanol at 303.15 K (row 16). The paper's measurements are not to be had."
  - file: figures/cheng/figure_4.svg
    comment: "02_cheng: Figure 4, as SVG"
  - file: figures/cheng/figure_5.json
    comment: "02_cheng: Figure 5, the plotted numbers"
  - file: figures/cheng/figure_5.pdf
    comment: "02_cheng: Figure 5, as PDF"
  - file: figures/cheng/figure_5.png
    comment: "02_cheng: Figure 5. PVAc(74000) + methanol at 323.15 K (row 19). The paper's measurements are not to be had."
  - file: figures/cheng/figure_5.svg
    comment: "02_cheng: Figure 5, as SVG"
  - file: figures/cheng/figure_6.json
    comment: "02_cheng: Figure 6, the plotted numbers"
  - file: figures/cheng/figure_6.pdf
    comment: "02_cheng: Figure 6, as PDF"
  - file: figures/cheng/figure_6.png
    comment: "02_cheng: Figure 6. PEO(5700) + benzene at 343.15 K (row 7). The paper's measurements are not to be had."
  - file: figures/cheng/figure_6.svg
    comment: "02_cheng: Figure 6, as SVG"
  - file: figures/cheng/figure_6a.json
    comment: "02_cheng: Figure 6a, the plotted numbers"
  - file: figures/cheng/figure_6a.pdf
    comment: "02_cheng: Figure 6a, as PDF"
  - file: figures/cheng/figure_6a.png
    comment: "02_cheng: Figure 6a. Every system of Table 1, by its row."
  - file: figures/cheng/figure_6a.svg
    comment: "02_cheng: Figure 6a, as SVG"
  - file: figures/cheng/findings.csv
    comment: "02_cheng: The faults found in this paper"
  - file: figures/cheng/ledger.csv
    comment: "02_cheng: This paper's rows of the ledger"
  - file: figures/cheng/table_1.csv
    comment: "02_cheng: Table 1, printed beside computed"
  - file: figures/cheng/table_1a.csv
    comment: "02_cheng: Table 1a. The ranking restated, in per cent."
  - file: figures/cheng/table_1b.csv
    comment: "02_cheng: Table 1b. β refitted on the systems that we can score."
  - file: figures/cheng/text.csv
    comment: "02_cheng: Text, printed beside computed"
  - file: figures/cheng/manifest.csv
    comment: "02_cheng: The list of its files"
  - file: figures/keshmirizadeh/figure_1.json
    comment: "03_keshmirizadeh: Figure 1, the plotted numbers"
  - file: figures/keshmirizadeh/figure_1.pdf
    comment: "03_keshmirizadeh: Figure 1, as PDF"
  - file: figures/keshmirizadeh/figure_1.png
    comment: "03_keshmirizadeh: Figure 1. A coiled chain of 19 beads (dark) in its hard sphere (dotted), among solvent molecules (open)."
  - file: figures/keshmirizadeh/figure_1.svg
    comment: "03_keshmirizadeh: Figure 1, as SVG"
  - file: figures/keshmirizadeh/figure_2.json
    comment: "03_keshmirizadeh: Figure 2, the plotted numbers"
  - file: figures/keshmirizadeh/figure_2.pdf
    comment: "03_keshmirizadeh: Figure 2, as PDF"
  - file: figures/keshmirizadeh/figure_2.png
    comment: "03_keshmirizadeh: Figure 2. A semi-extended chain of 19 beads (dark) in its hard sphere (dotted), among solvent molecules (open)."
  - file: figures/keshmirizadeh/figure_2.svg
    comment: "03_keshmirizadeh: Figure 2, as SVG"
  - file: figures/keshmirizadeh/figure_3.json
    comment: "03_keshmirizadeh: Figure 3, the plotted numbers"
  - file: figures/keshmirizadeh/figure_3.pdf
    comment: "03_keshmirizadeh: Figure 3, as PDF"
  - file: figures/keshmirizadeh/figure_3.png
    comment: "03_keshmirizadeh: Figure 3. A fully extended chain of 19 beads (dark) in its hard sphere (dotted), among solvent molecules (open)."
  - file: figures/keshmirizadeh/figure_3.svg
    comment: "03_keshmirizadeh: Figure 3, as SVG"
  - file: figures/keshmirizadeh/figure_4.json
    comment: "03_keshmirizadeh: Figure 4, the plotted numbers"
  - file: figures/keshmirizadeh/figure_4.pdf
    comment: "03_keshmirizadeh: Figure 4, as PDF"
  - file: figures/keshmirizadeh/figure_4.png
    comment: "03_keshmirizadeh: Figure 4. Activity of chloroform in PS(290000) at 25 °C, with the paper's parameters."
  - file: figures/keshmirizadeh/figure_4.svg
    comment: "03_keshmirizadeh: Figure 4, as SVG"
  - file: figures/keshmirizadeh/figure_5.json
    comment: "03_keshmirizadeh: Figure 5, the plotted numbers"
  - file: figures/keshmirizadeh/figure_5.pdf
    comment: "03_keshmirizadeh: Figure 5, as PDF"
  - file: figures/keshmirizadeh/figure_5.png
    comment: "03_keshmirizadeh: Figure 5. Activity of cyclohexane in PIB(100000) at 25 °C, with the paper's parameters."
  - file: figures/keshmirizadeh/figure_5.svg
    comment: "03_keshmirizadeh: Figure 5, as SVG"
  - file: figures/keshmirizadeh/figure_6.json
    comment: "03_keshmirizadeh: Figure 6, the plotted numbers"
  - file: figures/keshmirizadeh/figure_6.pdf
    comment: "03_keshmirizadeh: Figure 6, as PDF"
  - file: figures/keshmirizadeh/figure_6.png
    comment: "03_keshmirizadeh: Figure 6. The paper's consistency plot for chloroform in PS(290000) at 25 °C."
  - file: figures/keshmirizadeh/figure_6.svg
    comment: "03_keshmirizadeh: Figure 6, as SVG"
  - file: figures/keshmirizadeh/figure_7.json
    comment: "03_keshmirizadeh: Figure 7, the plotted numbers"
  - file: figures/keshmirizadeh/figure_7.pdf
    comment: "03_keshmirizadeh: Figure 7, as PDF"
  - file: figures/keshmirizadeh/figure_7.png
    comment: "03_keshmirizadeh: Figure 7. The paper's consistency plot for cyclohexane in PIB(100000) at 25 °C."
  - file: figures/keshmirizadeh/figure_7.svg
    comment: "03_keshmirizadeh: Figure 7, as SVG"
  - file: figures/keshmirizadeh/figure_8.json
    comment: "03_keshmirizadeh: Figure 8, the plotted numbers"
  - file: figures/keshmirizadeh/figure_8.pdf
    comment: "03_keshmirizadeh: Figure 8, as PDF"
  - file: figures/keshmirizadeh/figure_8.png
    comment: "03_keshmirizadeh: Figure 8. The fitted diameter against molar mass."
  - file: figures/keshmirizadeh/figure_8.svg
    comment: "03_keshmirizadeh: Figure 8, as SVG"
  - file: figures/keshmirizadeh/findings.csv
    comment: "03_keshmirizadeh: The faults found in this paper"
  - file: figures/keshmirizadeh/ledger.csv
    comment: "03_keshmirizadeh: This paper's rows of the ledger"
  - file: figures/keshmirizadeh/table_1.csv
    comment: "03_keshmirizadeh: Table 1, printed beside computed"
  - file: figures/keshmirizadeh/table_2.csv
    comment: "03_keshmirizadeh: Table 2, printed beside computed"
  - file: figures/keshmirizadeh/table_3.csv
    comment: "03_keshmirizadeh: Table 3, printed beside computed"
  - file: figures/keshmirizadeh/manifest.csv
    comment: "03_keshmirizadeh: The list of its files"
  - file: figures/pfennig/figure_1.json
    comment: "04_pfennig: Figure 1, the plotted numbers"
  - file: figures/pfennig/figure_1.pdf
    comment: "04_pfennig: Figure 1, as PDF"
  - file: figures/pfennig/figure_1.png
    comment: "04_pfennig: Figure 1. Activity of water in PEO at 34.6 °C, from the printed parameters."
  - file: figures/pfennig/figure_1.svg
    comment: "04_pfennig: Figure 1, as SVG"
  - file: figures/pfennig/figure_2.json
    comment: "04_pfennig: Figure 2, the plotted numbers"
  - file: figures/pfennig/figure_2.pdf
    comment: "04_pfennig: Figure 2, as PDF"
  - file: figures/pfennig/figure_2.png
    comment: "04_pfennig: Figure 2. Activity of carbon tetrachloride in PPO at 5.53 °C, from the printed parameters."
  - file: figures/pfennig/figure_2.svg
    comment: "04_pfennig: Figure 2, as SVG"
  - file: figures/pfennig/figure_3.json
    comment: "04_pfennig: Figure 3, the plotted numbers"
  - file: figures/pfennig/figure_3.pdf
    comment: "04_pfennig: Figure 3, as PDF"
  - file: figures/pfennig/figure_3.png
    comment: "04_pfennig: Figure 3. Activity of chloroform in PPO at 5.53 °C, from the printed parameters."
  - file: figures/pfennig/figure_3.svg
    comment: "04_pfennig: Figure 3, as SVG"
  - file: figures/pfennig/figure_3a.json
    comment: "04_pfennig: Figure 3a, the plotted numbers"
  - file: figures/pfennig/figure_3a.pdf
    comment: "04_pfennig: Figure 3a, as PDF"
  - file: figures/pfennig/figure_3a.png
    comment: "04_pfennig: Figure 3a. All eight rows of Table III, with the fitted range shaded."
  - file: figures/pfennig/figure_3a.svg
    comment: "04_pfennig: Figure 3a, as SVG"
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
  - file: figures/pfennig/ledger.csv
    comment: "04_pfennig: This paper's rows of the ledger"
  - file: figures/pfennig/table_1.csv
    comment: "04_pfennig: Table I, printed beside computed"
  - file: figures/pfennig/table_2.csv
    comment: "04_pfennig: Table II, as printed"
  - file: figures/pfennig/table_3.csv
    comment: "04_pfennig: Table III, printed beside computed"
  - file: figures/pfennig/table_4.csv
    comment: "04_pfennig: Table IV, printed beside computed"
  - file: figures/pfennig/table_iiia.csv
    comment: "04_pfennig: Table IIIa. The two dilute limits; both columns should be 1."
  - file: figures/pfennig/table_iiib.csv
    comment: "04_pfennig: Table IIIb. Correlation of the fitted parameters."
  - file: figures/pfennig/manifest.csv
    comment: "04_pfennig: The list of its files"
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
    comment: "05_lecture: Figure 4. The error of the series against the exact factor, at b₁ = 0.3. Upright lines mark real pairs at 348 K."
  - file: figures/lecture/figure_4.svg
    comment: "05_lecture: Figure 4, as SVG"
  - file: figures/lecture/figure_5.json
    comment: "05_lecture: Figure 5, the plotted numbers"
  - file: figures/lecture/figure_5.pdf
    comment: "05_lecture: Figure 5, as PDF"
  - file: figures/lecture/figure_5.png
    comment: "05_lecture: Figure 5. The errors of Table 3. Kumar's points lie on those of Panayiotou–Vera."
  - file: figures/lecture/figure_5.svg
    comment: "05_lecture: Figure 5, as SVG"
  - file: figures/lecture/table_1.csv
    comment: "05_lecture: Table 1. Benzene in PIB at w₁ = 0.2 and 298.15 K."
  - file: figures/lecture/table_2.csv
    comment: "05_lecture: Table 2. Hexane, acetone and PIB at 348 K and 1.18 cm³/g."
  - file: figures/lecture/table_3.csv
    comment: "05_lecture: Table 3. Ω₁∞ for the systems of Elbro's Table II. High–Danner is our refit."
  - file: figures/lecture/table_4.csv
    comment: "05_lecture: Table 4. Mean absolute error in Ω₁∞, per cent."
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
  - file: figures/public_data/table_1.csv
    comment: "06_public_data: Table 1. What became of every row."
  - file: figures/public_data/table_2.csv
    comment: "06_public_data: Table 2. Rows scored by each model, and rows refused, by reason."
  - file: figures/public_data/table_3.csv
    comment: "06_public_data: Table 3. Errors in Ω₁∞, best first."
  - file: figures/public_data/table_4.csv
    comment: "06_public_data: Table 4. Mean |Δ| by polymer."
  - file: figures/public_data/table_5.csv
    comment: "06_public_data: Table 5. Mean |Δ| by solvent family."
  - file: figures/public_data/table_6.csv
    comment: "06_public_data: Table 6. Mean Δ for water, by polymer."
  - file: figures/public_data/table_7.csv
    comment: "06_public_data: Table 7. The claims, beyond the papers' own tables."
  - file: figures/public_data/manifest.csv
    comment: "06_public_data: The list of its files"
  - file: figures/your_own_system/figure_1.json
    comment: "07_your_own_system: Figure 1, the plotted numbers"
  - file: figures/your_own_system/figure_1.pdf
    comment: "07_your_own_system: Figure 1, as PDF"
  - file: figures/your_own_system/figure_1.png
    comment: "07_your_own_system: Figure 1. Four predictions for 2-butanone in PS at 298.15 K."
  - file: figures/your_own_system/figure_1.svg
    comment: "07_your_own_system: Figure 1, as SVG"
  - file: figures/your_own_system/figure_2.json
    comment: "07_your_own_system: Figure 2, the plotted numbers"
  - file: figures/your_own_system/figure_2.pdf
    comment: "07_your_own_system: Figure 2, as PDF"
  - file: figures/your_own_system/figure_2.png
    comment: "07_your_own_system: Figure 2. The fits and the prediction."
  - file: figures/your_own_system/figure_2.svg
    comment: "07_your_own_system: Figure 2, as SVG"
  - file: figures/your_own_system/table_1.csv
    comment: "07_your_own_system: Table 1. Errors in the activity, with nothing fitted."
  - file: figures/your_own_system/table_2.csv
    comment: "07_your_own_system: Table 2. Two fits."
  - file: figures/your_own_system/table_3.csv
    comment: "07_your_own_system: Table 3. Residual 2-butanone in PS at equilibrium, in ppm by weight."
  - file: figures/your_own_system/manifest.csv
    comment: "07_your_own_system: The list of its files"
