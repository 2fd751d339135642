function ax = drawSweep(s)
%DRAWSWEEP   Draw gamma and the reached value over a sweep, in the current axes.

ax = newplot();
[x, order] = sort(s.values);
bound = s.gamma(order);
reached = s.lower(order);
colours = get(ax, 'ColorOrder');
sigiqc.internal.drawBand(ax, x, reached, bound);
style = {'Parent', ax, 'LineWidth', 1.5, 'Marker', '.', 'MarkerSize', 10};
curves = [line(x, bound, style{:}, 'Color', colours(1, :), 'DisplayName', 'proven bound'), ...
    line(x, reached, style{:}, 'Color', colours(2, :), 'DisplayName', 'reached by a scenario')];
shown = [true, any(isfinite(reached))];

missing = ~isfinite(bound);
if any(missing)
    top = max([bound(~missing), reached(isfinite(reached)), realmin]);
    curves(3) = line(x(missing), repmat(top, 1, nnz(missing)), 'Parent', ax, 'Color', 'k', ...
        'LineStyle', 'none', 'Marker', 'x', 'DisplayName', 'no bound');
    shown(3) = true;
end
% A column, or Octave's legend fails when the user adds a line.
curves = reshape(curves(shown), [], 1);
legend(curves, get(curves, {'DisplayName'}), 'Location', 'northwest');
xlabel(ax, s.path, 'Interpreter', 'none');
ylabel(ax, 'size of the output');
set(ax, 'Box', 'on', 'Layer', 'top');

end
